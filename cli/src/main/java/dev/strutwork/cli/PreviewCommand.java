package dev.strutwork.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "preview", hidden = true)
final class PreviewCommand implements Callable<Integer> {
  private final Terminal terminal;

  PreviewCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    terminal.error("this command is not built yet");
    return Failure.OTHER;
  }
}
