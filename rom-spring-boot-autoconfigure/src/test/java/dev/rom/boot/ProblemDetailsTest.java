package dev.rom.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import dev.rom.boot.blog.UserRepository;
import dev.rom.boot.blog.Users;
import dev.rom.core.error.ConversionException;
import dev.rom.core.error.NotFoundException;
import dev.rom.core.error.StaleVersionException;
import dev.rom.core.error.ValidationError;
import dev.rom.core.error.ValidationException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class ProblemDetailsTest {
    record Strict(int age) {}

    @EnableWebMvc
    @RestController
    static class Failing {
        private final UserRepository repository;
        private final Users users;

        Failing(UserRepository repository, Users users) {
            this.repository = repository;
            this.users = users;
        }

        @GetMapping("/{what}")
        Object fail(@PathVariable String what) {
            return switch (what) {
                case "missing" -> repository.getByPk(404);
                case "duplicate" -> repository.create(Map.of("name", "Jane"));
                case "nameless" -> repository.create(Map.of("age", 1));
                case "unknown" -> repository.create(Map.of("name", "Joe", "setings", 1));
                case "unfit" -> repository.create(Map.of("name", "Joe", "age", 1.5));
                case "key" -> repository.getByPk("abc");
                case "stored" ->
                    users.byPk(repository.create(Map.of("name", "Ageless")).id())
                            .mapTo(Strict.class)
                            .one();
                case "compound" ->
                    throw new ValidationException(
                            "users", List.of(new ValidationError("first_name", "required", "is required")), null);
                case "stale" -> throw new StaleVersionException("users", "lock_version");
                default ->
                    throw new ValidationException(
                            "users", List.of(new ValidationError("name", "length", "is too short")), null);
            };
        }
    }

    private final WebApplicationContextRunner runner = new WebApplicationContextRunner()
            .withConfiguration(Contexts.starter())
            .withConfiguration(AutoConfigurations.of(RomOperationsAutoConfiguration.class))
            .withPropertyValues("rom.packages=dev.rom.boot.blog")
            .withUserConfiguration(Failing.class);

    private static String answer(WebApplicationContext context, String what, int status) throws Exception {
        MockHttpServletResponse response = MockMvcBuilders.webAppContextSetup(context)
                .build()
                .perform(get("/" + what))
                .andReturn()
                .getResponse();
        assertThat(response.getStatus()).as(what).isEqualTo(status);
        assertThat(response.getContentType()).isEqualTo("application/problem+json");
        assertThat(response.getContentAsString())
                .doesNotContainIgnoringCase("insert", "select", "constraint", "gateway");
        return response.getContentAsString();
    }

    @Test
    void whatIsTheClientsFaultGetsItsStatusWithFieldErrorsAndNoSql() {
        runner.withPropertyValues("rom.problem-details.enabled=true", "rom.expose-values=true")
                .run(context -> {
                    assertThat(answer(context, "invalid", 422))
                            .contains(
                                    "\"errors\":[{\"field\":\"name\",\"code\":\"length\",\"message\":\"is too short\"}]");
                    assertThat(answer(context, "nameless", 422)).contains("\"field\":\"name\",\"code\":\"required\"");
                    assertThat(answer(context, "duplicate", 409)).contains("\"field\":\"name\",\"code\":\"taken\"");
                    assertThat(answer(context, "stale", 409)).contains("has changed");
                    assertThat(answer(context, "missing", 404)).contains("no such record");
                    assertThat(answer(context, "unknown", 400))
                            .contains("'setings'")
                            .doesNotContain("settings");
                    assertThat(answer(context, "unfit", 400)).contains("'age'");
                    assertThat(answer(context, "key", 400)).contains("'id'");
                });
    }

    @Test
    void fieldsAreNamedAsTheApplicationsJsonNamesThem() {
        WebApplicationContextRunner answering = runner.withPropertyValues("rom.problem-details.enabled=true");
        JsonMapper snakeCase = JsonMapper.builder()
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .build();

        answering.run(context -> assertThat(answer(context, "compound", 422)).contains("\"firstName\""));
        answering
                .withBean(JsonMapper.class, () -> snakeCase)
                .run(context -> assertThat(answer(context, "compound", 422)).contains("\"first_name\""));
    }

    @Test
    void storedDataThatDoesNotFitIsNotBlamedOnTheClient() {
        runner.withPropertyValues("rom.problem-details.enabled=true")
                .run(context -> assertThatThrownBy(() -> answer(context, "stored", 500))
                        .hasCauseInstanceOf(ConversionException.class));
    }

    @Test
    void problemDetailsAreOffUntilAskedFor() {
        runner.run(context ->
                assertThatThrownBy(() -> answer(context, "missing", 404)).hasCauseInstanceOf(NotFoundException.class));
    }
}
