package dev.rom.checks;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaStaticInitializer;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The rules of ROM's structure, for modules that are the packages directly under {@code base}. */
record Architecture(String base) {
    private static final DescribedPredicate<JavaClass> API =
            DescribedPredicate.describe("are API", Architecture::isApi);

    /** Of our own modules, {@code module} may use itself and {@code allowed} only. */
    ArchRule usesOnly(String module, String... allowed) {
        String[] packages = Stream.concat(Stream.of(module), Stream.of(allowed))
                .map(this::tree)
                .toArray(String[]::new);
        return noClasses()
                .that()
                .resideInAPackage(tree(module))
                .should()
                .dependOnClassesThat(resideInAnyPackage(base + "..").and(not(resideInAnyPackage(packages))))
                .allowEmptyShould(true);
    }

    ArchRule coreKnowsNoJdbc() {
        return noClasses()
                .that()
                .resideInAPackage(tree("core"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql..", "javax.sql..", "..jdbc..", "com.zaxxer..", "org.flywaydb..");
    }

    ArchRule noPackageCycles() {
        return slices().assignedFrom(new PackageWithItsInternals()).should().beFreeOfCycles();
    }

    ArchRule packagesAreNamedForConcepts() {
        return noClasses()
                .should()
                .resideInAnyPackage(
                        "..util..", "..utils..", "..impl..", "..common..", "..commons..", "..helper..", "..helpers..");
    }

    ArchRule noMutableStaticState() {
        return classes().should(new HoldNoMutableStaticState());
    }

    ArchRule apiShowsOnlyApi() {
        return classes().that(API).should(new ShowOnlyApi(base));
    }

    ArchRule apiNamesAreDistinct() {
        return classes().that(API).and().areTopLevelClasses().should(new HaveANameOfTheirOwn());
    }

    private static boolean isApi(JavaClass type) {
        return isVisible(type)
                && !type.getPackageName().matches(".*\\.internal(\\..*)?")
                && type.getEnclosingClass().map(Architecture::isApi).orElse(true);
    }

    private static boolean isVisible(HasModifiers element) {
        return element.getModifiers().contains(JavaModifier.PUBLIC)
                || element.getModifiers().contains(JavaModifier.PROTECTED);
    }

    private String tree(String module) {
        return base + "." + module + "..";
    }

    private static final class PackageWithItsInternals implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            return SliceIdentifier.of(type.getPackageName().replaceFirst("\\.internal(\\..*)?$", ""));
        }

        @Override
        public String getDescription() {
            return "packages, each with its internal subpackages";
        }
    }

    private static final class ShowOnlyApi extends ArchCondition<JavaClass> {
        private final String base;

        ShowOnlyApi(String base) {
            super("show only API in their supertypes and signatures");
            this.base = base;
        }

        @Override
        public void check(JavaClass type, ConditionEvents events) {
            Stream<JavaClass> declared = Stream.<JavaType>concat(
                            Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream()),
                            type.getTypeParameters().stream())
                    .flatMap(each -> each.getAllInvolvedRawTypes().stream());
            Stream<JavaClass> ofMembers = type.getMembers().stream()
                    .filter(member ->
                            isVisible(member) && !member.getModifiers().contains(JavaModifier.SYNTHETIC))
                    .flatMap(member -> member.getAllInvolvedRawTypes().stream());
            Stream.concat(declared, ofMembers)
                    .distinct()
                    .filter(shown -> shown.getName().startsWith(base + ".") && !isApi(shown))
                    .forEach(shown -> events.add(
                            SimpleConditionEvent.violated(type, type.getName() + " shows " + shown.getName())));
        }
    }

    private static final class HaveANameOfTheirOwn extends ArchCondition<JavaClass> {
        private final Map<String, JavaClass> bySimpleName = new HashMap<>();

        HaveANameOfTheirOwn() {
            super("have a simple name of their own");
        }

        @Override
        public void check(JavaClass type, ConditionEvents events) {
            JavaClass first = bySimpleName.computeIfAbsent(type.getSimpleName(), name -> type);
            if (!first.equals(type)) {
                events.add(SimpleConditionEvent.violated(type, type.getName() + " is named like " + first.getName()));
            }
        }
    }

    private static final class HoldNoMutableStaticState extends ArchCondition<JavaClass> {
        HoldNoMutableStaticState() {
            super("hold no mutable static state");
        }

        @Override
        public void check(JavaClass type, ConditionEvents events) {
            for (JavaField field : type.getFields()) {
                boolean declaredStatic = field.getModifiers().contains(JavaModifier.STATIC)
                        && !field.getModifiers().contains(JavaModifier.SYNTHETIC);
                if (declaredStatic
                        && (!field.getModifiers().contains(JavaModifier.FINAL) || isMutable(field.getRawType()))) {
                    events.add(SimpleConditionEvent.violated(field, field.getDescription() + " can change"));
                }
            }
            type.getStaticInitializer()
                    .filter(HoldNoMutableStaticState::leavesACollectionMutable)
                    .ifPresent(initializer -> events.add(SimpleConditionEvent.violated(
                            type, type.getDescription() + " makes a static collection and takes no immutable copy")));
        }

        /** A field's declared type does not tell {@code new HashMap<>()} from {@code Map.of()}. */
        private static boolean leavesACollectionMutable(JavaStaticInitializer initializer) {
            return initializer.getConstructorCallsFromSelf().stream()
                            .anyMatch(call -> isCollection(call.getTargetOwner()))
                    && initializer.getMethodCallsFromSelf().stream()
                            .noneMatch(call -> call.getName().matches("copyOf|unmodifiable.*"));
        }

        private static boolean isMutable(JavaClass type) {
            return type.isAssignableTo(ThreadLocal.class)
                    || type.isAssignableTo(ClassValue.class)
                    || type.getName().matches(".*Cache|.*\\.(Concurrent\\w+|Atomic(?!\\w*Updater)\\w+|\\w+Adder)")
                    || (isCollection(type) && !type.isInterface());
        }

        private static boolean isCollection(JavaClass type) {
            return !type.getPackageName().startsWith("dev.rom")
                    && (type.isAssignableTo(Map.class) || type.isAssignableTo(Collection.class));
        }
    }
}
