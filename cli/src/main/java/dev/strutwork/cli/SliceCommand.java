package dev.strutwork.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "slice", hidden = true)
final class SliceCommand implements Callable<Integer> {
  private final Terminal terminal;

  SliceCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    terminal.error("this command is not built yet");
    return Failure.OTHER;
  }
}
