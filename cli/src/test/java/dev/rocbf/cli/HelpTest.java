package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
  static Stream<String> commands() {
    return below(Rocbf.commandLine()).map(command -> command.getCommandSpec().qualifiedName());
  }

  private static Stream<CommandLine> below(CommandLine command) {
    return Stream.concat(
        Stream.of(command), command.getSubcommands().values().stream().flatMap(HelpTest::below));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void helpEndsInAnExampleOfThatCommandWhichParses(String name) {
    String help = Invocation.of((Object[]) Manual.arguments(name + " --help")).exited(0).out();
    assertThat(help).containsPattern("Examples?:");
    List<String> examples = Manual.commandsIn(help.substring(help.lastIndexOf("Example")));
    assertThat(examples).anyMatch(example -> example.startsWith(name));
    examples.forEach(example -> Rocbf.commandLine().parseArgs(Manual.arguments(example)));
  }

  @Test
  void aMistypedCommandGetsASuggestion() {
    assertThat(Invocation.of("evalute").exited(2).err()).contains("evaluate");
  }
}
