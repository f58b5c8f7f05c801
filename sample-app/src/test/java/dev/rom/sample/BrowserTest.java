package dev.rom.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Leaves a picture of each step in {@code target/screenshots}. */
class BrowserTest extends RunningBlog {
    private ChromeDriver browser;

    @AfterEach
    void quit() {
        if (browser != null) {
            browser.quit();
        }
    }

    @Test
    void aNewcomerBrowsesWritesSearchesAndImports(@TempDir Path folder) throws IOException {
        browser = Chromium.start();
        browser.get(blog.url("/popular"));
        assertThat(find("#trace").getText()).contains("posts", "SELECT", "5 statements");
        assertThat(find("body").getCssValue("display"))
                .as("the stylesheet applies")
                .isEqualTo("grid");
        picture("popular");

        follow(() -> browser.findElement(By.linkText("The record is the query")).click());
        assertThat(find(".views").getText()).isEqualTo("343 views");
        assertThat(find("#trace .write").getText()).contains("UPDATE");
        picture("post");

        click(".masthead .primary");
        find("[name=body]").sendKeys("A <b>wren</b> sang.\n\nThen it left.");
        find("[name=tags]").sendKeys("Birds, garden");
        click("#publish");
        assertThat(find("label:has([name=title]) .error").getText()).isEqualTo("is required");
        picture("editor");
        find("[name=title]").sendKeys("Heard today");
        click("#publish");
        assertThat(find(".prose").getText()).isEqualTo("A <b>wren</b> sang.\n\nThen it left.");
        assertThat(find("#form-trace").getText()).contains("INSERT INTO");

        find("[name=body]").sendKeys("Lovely.");
        click("#comment");
        assertThat(find(".comment").getText()).contains("Ada Sample", "Lovely.");

        click("a[href$=edit]");
        find("[name=title]").sendKeys(", twice");
        click("#save");
        assertThat(find("#form-trace .write").getText()).contains("title").doesNotContain("body");

        follow(() -> find("[name=q]").sendKeys("WREN", Keys.ENTER));
        assertThat(find(".teaser").getText()).contains("Heard today, twice", "birds", "garden");
        click(".teaser h2 a");
        click("button[name=published]");
        assertThat(find(".byline").getText()).contains("Draft");

        click("a[href='/people']");
        Path file = Files.writeString(
                folder.resolve("people.csv"),
                "Name;Email\nRenée Upload;renee@example.com\nNobody;\n",
                Charset.forName("windows-1252"));
        find("[name=file]").sendKeys(file.toString());
        find("[name=charset]").sendKeys("windows-1252");
        click("#import");
        assertThat(find("main").getText()).contains("Imported 1 of 2", "3 email is required");
        click("a[href='/people']");
        find("[name=name]").sendKeys("upload");
        click("#find");
        assertThat(find("tbody").getText()).isEqualTo("Renée Upload renee@example.com Active");
        picture("people");

        click("a[href='/statistics']");
        assertThat(find("#trace .gateway").getText()).isEqualTo("reports");
        picture("statistics");
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
                .extracting(LogEntry::getMessage)
                .as("the console has only the refused form")
                .singleElement()
                .asString()
                .contains("422");
    }

    private WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private void click(String selector) {
        follow(find(selector)::click);
    }

    private void follow(Runnable action) {
        WebElement before = find("html");
        action.run();
        await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(20))
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .until(() -> !find("html").equals(before)
                        && "complete".equals(browser.executeScript("return document.readyState")));
    }

    private void picture(String name) throws IOException {
        Path folder = Files.createDirectories(Path.of("target", "screenshots"));
        Files.write(folder.resolve(name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
    }
}
