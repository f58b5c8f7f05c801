package dev.rom.boot.internal.gateway;

import dev.rom.boot.RomProperties;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import java.beans.PropertyDescriptor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.ResolvableType;
import org.springframework.core.env.Environment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Finds the {@code rom.*} keys that bind to nothing. Its messages name keys, and never their values. */
final class Keys {
    private Keys() {}

    /** Environment variables are left out: they cannot tell a dash from a dot. */
    static List<ConfigurationPropertyName> given(Environment environment) {
        return given(environment, source -> false);
    }

    /** Leaves out the sources below the one that sets a key, since a profile cannot unset what they have. */
    static List<ConfigurationPropertyName> givenDownTo(Environment environment, ConfigurationPropertyName key) {
        return given(environment, source -> source.getConfigurationProperty(key) != null);
    }

    private static List<ConfigurationPropertyName> given(
            Environment environment, Predicate<ConfigurationPropertySource> last) {
        ConfigurationPropertyName root = ConfigurationPropertyName.of("rom");
        List<ConfigurationPropertyName> names = new ArrayList<>();
        for (var source : ConfigurationPropertySources.get(environment)) {
            if (source instanceof IterableConfigurationPropertySource iterable
                    && !(source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource)) {
                iterable.stream().filter(root::isAncestorOf).forEach(names::add);
            }
            if (last.test(source)) {
                break;
            }
        }
        return names;
    }

    static Optional<String> problem(ConfigurationPropertyName name) {
        ResolvableType type = ResolvableType.forClass(RomProperties.class);
        for (int i = 1; i < name.getNumberOfElements(); i++) {
            Class<?> holder = type.toClass();
            if (Map.class.isAssignableFrom(holder)) {
                type = type.asMap().getGeneric(1);
                if (type.toClass() == Object.class || BeanUtils.isSimpleValueType(type.toClass())) {
                    break;
                }
            } else if (Collection.class.isAssignableFrom(holder)) {
                type = type.asCollection().getGeneric(0);
            } else {
                Map<String, ResolvableType> known = propertiesOf(holder);
                String element = name.getElement(i, Form.ORIGINAL);
                Optional<String> match = known.keySet().stream()
                        .filter(key -> same(key, element))
                        .findFirst();
                if (match.isEmpty()) {
                    // Directly under "rom" an application may keep keys of its own.
                    return i == 1
                                    && Suggestions.didYouMean(element, known.keySet())
                                            .isEmpty()
                            ? Optional.empty()
                            : Optional.of("The property '" + name.chop(i) + "' has no key '" + element + "'."
                                    + Suggestions.among(element, "Keys", known.keySet()));
                }
                type = Objects.requireNonNull(known.get(match.get()));
            }
        }
        return Optional.empty();
    }

    static Map<String, ResolvableType> propertiesOf(Class<?> type) {
        Map<String, ResolvableType> properties = new TreeMap<>();
        if (!BeanUtils.isSimpleValueType(type)) {
            for (PropertyDescriptor property : BeanUtils.getPropertyDescriptors(type)) {
                if (!property.getName().equals("class")) {
                    properties.put(
                            DataObjectPropertyName.toDashedForm(property.getName()),
                            property.getReadMethod() != null
                                    ? ResolvableType.forMethodReturnType(property.getReadMethod())
                                    : ResolvableType.forClass(property.getPropertyType()));
                }
            }
        }
        return properties;
    }

    static boolean same(String a, String b) {
        return Names.squash(a.replace("-", "")).equals(Names.squash(b.replace("-", "")));
    }
}
