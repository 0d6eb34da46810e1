package dev.strutwork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TuningTest {
  private static final Pattern METHOD = Pattern.compile("(dev/strutwork/[\\w/]+)\\.([\\w*]+)");

  /** The JVM passes over a name that matches nothing, and is then merely slow. */
  @ParameterizedTest
  @ValueSource(strings = {"short-run.json", "long-run.json"})
  void theCompilersDirectivesNameMethodsThatExist(String file)
      throws IOException, ClassNotFoundException {
    List<MatchResult> names =
        METHOD.matcher(Files.readString(Path.of("src/main/jvm", file))).results().toList();
    assertThat(names).isNotEmpty();
    for (MatchResult name : names) {
      assertThat(Class.forName(name.group(1).replace('/', '.')).getDeclaredMethods())
          .as(name.group())
          .extracting(Method::getName)
          .anyMatch(method -> method.matches(name.group(2).replace("*", ".*")));
    }
  }
}
