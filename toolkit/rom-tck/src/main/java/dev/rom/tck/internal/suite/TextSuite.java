package dev.rom.tck.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Configuration;
import dev.rom.core.KeysetPage;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.Upsert;
import dev.rom.core.error.ConversionException;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.UsageException;
import dev.rom.core.spi.Capability;
import dev.rom.core.spi.StatementEvent;
import dev.rom.tck.harness.Adapter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.dao.DataIntegrityViolationException;

/** Text that an end user may send is stored and matched literally, or is refused clearly. */
public abstract class TextSuite extends Suite {
    private static final List<String> AWKWARD = List.of(
            "'",
            "''",
            "\"",
            "`",
            "\\",
            "\\\\",
            "\\'",
            "\\N",
            "\\.",
            "\\u0041",
            "%",
            "_",
            "\\%",
            "*",
            "?",
            "[a-z]",
            "a.c",
            "abc",
            "^a$",
            "{0}",
            "{a,b}",
            ":name",
            "$1",
            "$$",
            "NULL",
            "a\tb\r\nc",
            "\u001a",
            "\uD83E\uDD8A",
            "\uD83D\uDC27",
            "\u202Eab",
            "\uFEFFx",
            "x' OR '1'='1",
            "'); DROP TABLE phrases; --",
            "/* c */",
            "\"}], \"size\": 0");
    private static final List<String> HALVES = List.of("\uD83D", "a\uDE00", "\uDE00\uD83D");

    static final class Phrases extends Relation<Phrases> {
        final Attribute<String> code = attribute("code", String.class, AttributeOptions::primaryKey);
        final Attribute<String> body = attribute("body", String.class, AttributeOptions::indexed);
        final Attribute<Map<String, Object>> extra = attribute("extra", new ParameterizedTypeReference<>() {});
    }

    private Phrases phrases = new Phrases();

    /** Takes the adapter to test. */
    protected TextSuite(Adapter adapter) {
        super(adapter);
    }

    @Override
    List<String> tables() {
        return List.of("create table phrases (code varchar(80) primary key, body varchar(80), extra {json})");
    }

    @Override
    void configure(Configuration config) {
        config.register(Phrases.class);
    }

    @BeforeEach
    final void fill() {
        clear();
        phrases = relation(Phrases.class);
        phrases.insertAll(AWKWARD.stream().map(TextSuite::everywhere).toList());
    }

    @Test
    void textIsStoredAndFoundAsItIsAsAKeyAValueAndInsideJson() {
        for (String text : AWKWARD) {
            assertThat(phrases.byPk(text).asMaps().one()).isEqualTo(everywhere(text));
            assertThat(phrases.where(Map.of("body", text)).pluck(phrases.code)).containsExactly(text);
            assertThat(phrases.where(phrases.body.in(List.of(text, "absent"))).pluck(phrases.code))
                    .containsExactly(text);
        }
    }

    @Test
    void everyKindOfWriteKeepsTextAndTouchesOnlyItsRow() {
        for (String text : AWKWARD) {
            assertThat(phrases.byPk(text)
                            .commands()
                            .update(row("body", "<" + text))
                            .orElseThrow()
                            .get("body"))
                    .isEqualTo("<" + text);
        }
        assertThat(phrases.where(phrases.code.in(AWKWARD)).commands().deleteAll())
                .hasSameSizeAs(AWKWARD);
        for (String text : AWKWARD) {
            assertThat(phrases.commands().create(everywhere(text)).toMap()).isEqualTo(everywhere(text));
        }
        requires(Capability.UPSERT);
        phrases.upsertAll(
                AWKWARD.stream()
                        .map(text -> row("code", text, "body", text + ">"))
                        .toList(),
                Upsert.onPrimaryKey());
        assertThat(phrases.toList()).hasSameSizeAs(AWKWARD).allMatch(row -> (row.get("code") + ">")
                .equals(row.get("body")));
    }

    @Test
    void aSearchTermMatchesLiterally() {
        for (String term : AWKWARD) {
            assertThat(phrases.where(phrases.body.startsWith(term)).pluck(phrases.code))
                    .as("starts with %s", term)
                    .containsExactlyInAnyOrderElementsOf(those(text -> text.startsWith(term)));
        }
        requires(Capability.UNINDEXED_QUERY);
        for (String term : AWKWARD) {
            assertThat(phrases.where(phrases.body.contains(term)).pluck(phrases.code))
                    .as("contains %s", term)
                    .containsExactlyInAnyOrderElementsOf(those(text -> text.contains(term)));
            assertThat(phrases.where(phrases.body.endsWith(term)).pluck(phrases.code))
                    .as("ends with %s", term)
                    .containsExactlyInAnyOrderElementsOf(those(text -> text.endsWith(term)));
        }
    }

    @Test
    void aCursorCarriesAnyTextAndTextIsNoCursor() {
        Phrases ordered = phrases.order(phrases.body);
        List<Struct> seen = new ArrayList<>();
        String cursor = null;
        do {
            KeysetPage<Struct> page = ordered.pageAfter(cursor, 1);
            seen.addAll(page.items());
            cursor = page.next().orElse(null);
        } while (cursor != null && seen.size() <= AWKWARD.size());

        assertThat(seen).hasSameSizeAs(AWKWARD).isEqualTo(ordered.toList());
        for (String text : AWKWARD) {
            assertThatThrownBy(() -> ordered.pageAfter(text, 1)).isInstanceOf(InvalidInputException.class);
        }
    }

    @Test
    void textIsRefusedAsANameBeforeAnythingIsSent() {
        List<String> names = Stream.of(those(text -> !text.matches("\\w+")), HALVES, List.of("body\0", "body; --"))
                .flatMap(List::stream)
                .toList();
        List<Consumer<String>> uses = List.of(
                name -> phrases.where(Map.of(name, "x")).toList(),
                name -> phrases.commands().create(Map.of("code", "new", name, "x")),
                name -> phrases.byPk("abc").update(Map.of(name, "x")),
                name -> phrases.order(phrases.attr(name)).toList(),
                name -> phrases.select(name).toList(),
                name -> phrases.combine(name).toList(),
                name -> phrases.select(phrases.body.as(name)).toList(),
                name -> phrases.as(name).toList());

        List<StatementEvent> sent = statements(() -> names.forEach(name ->
                uses.forEach(use -> assertThatThrownBy(() -> use.accept(name), "use %d of %s", uses.indexOf(use), name)
                        .isInstanceOf(UsageException.class)
                        .message()
                        .doesNotContain("\n", "\0"))));

        assertThat(sent).isEmpty();
    }

    @Test
    void aNulIsKeptOrRefusedButNeverCutsTextShort() {
        String text = "abc\0def";
        Throwable refusal = catchThrowable(() -> phrases.insertAll(List.of(row("code", text, "body", text))));

        if (refusal == null) {
            assertThat(phrases.byPk(text).pluck(phrases.body)).containsExactly(text);
            assertThat(phrases.where(phrases.body.in(List.of(text, "absent"))).pluck(phrases.code))
                    .containsExactly(text);
            assertThat(phrases.where(phrases.body.eq("abc")).pluck(phrases.code))
                    .containsExactly("abc");
        } else {
            assertThat(refusal).isInstanceOfAny(DataIntegrityViolationException.class, ConversionException.class);
            assertThat(phrases.count()).isEqualTo(AWKWARD.size());
        }
    }

    @Test
    void halfASurrogatePairIsRefusedRatherThanTakenForAQuestionMark() {
        List<Consumer<String>> uses = List.of(
                half -> phrases.insertAll(List.of(row("code", "whole"), row("code", "half", "body", half))),
                half -> phrases.commands().create(row("code", "half", "extra", Map.of("key", half))),
                half -> phrases.byPk("abc").update(row("body", half)),
                half -> phrases.byPk(half).delete(),
                half -> phrases.where(phrases.body.in(List.of(half, "absent"))).toList(),
                half -> phrases.where(phrases.body.startsWith(half)).toList());

        HALVES.forEach(
                half -> uses.forEach(use -> assertThatThrownBy(() -> use.accept(half), "use %d", uses.indexOf(use))
                        .isInstanceOf(ConversionException.class)
                        .hasMessageContaining("surrogate")));

        assertThat(phrases.pluck(phrases.body)).containsExactlyInAnyOrderElementsOf(AWKWARD);
    }

    private static List<String> those(Predicate<String> test) {
        return AWKWARD.stream().filter(test).toList();
    }

    private static Map<String, @Nullable Object> everywhere(String text) {
        return row("code", text, "body", text, "extra", Map.of(text, text));
    }
}
