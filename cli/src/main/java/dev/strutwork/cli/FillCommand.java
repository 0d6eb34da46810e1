package dev.strutwork.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "fill", hidden = true)
final class FillCommand implements Callable<Integer> {
  private final Terminal terminal;

  FillCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    terminal.error("this command is not built yet");
    return Failure.OTHER;
  }
}
