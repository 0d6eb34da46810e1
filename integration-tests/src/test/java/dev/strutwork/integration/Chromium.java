package dev.strutwork.integration;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;

/** One tab of a headless Chromium that draws in software, driven by the DevTools protocol. */
final class Chromium implements AutoCloseable {
  private static final Pattern LISTENING = Pattern.compile("DevTools listening on (ws://\\S+)\\R");

  private final Process process;
  private final BlockingQueue<JsonObject> inbox = new LinkedBlockingQueue<>();
  private final List<JsonObject> events = new ArrayList<>();
  private WebSocket socket;
  private String session;
  private int calls;

  private Chromium(Process process) {
    this.process = process;
  }

  /** Starts it with a new profile in the folder. It can look up no host's name. */
  static Chromium start(Path folder) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--use-angle=swiftshader",
                "--enable-unsafe-swiftshader",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--remote-debugging-port=0",
                "--user-data-dir=" + folder.resolve("profile")));
    if (Run.of("id", "-u").out().strip().equals("0")) {
      command.add("--no-sandbox"); // It refuses to start as root without.
    }
    command.add("about:blank");
    Path log = folder.resolve("chromium.log");
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("TMPDIR", folder.toString());
    Chromium browser = new Chromium(builder.redirectOutput(log.toFile()).start());
    try {
      browser.attach(browser.address(log));
      return browser;
    } catch (Exception | AssertionError e) {
      browser.close();
      throw e;
    }
  }

  private URI address(Path log) throws Exception {
    long deadline = System.nanoTime() + MINUTES.toNanos(Run.PATIENCE_MINUTES);
    while (process.isAlive() && System.nanoTime() < deadline) {
      Matcher line = LISTENING.matcher(Files.readString(log));
      if (line.find()) {
        return URI.create(line.group(1));
      }
      Thread.sleep(20);
    }
    throw new AssertionError("Chromium did not start: " + Files.readString(log));
  }

  private void attach(URI address) throws Exception {
    StringBuilder text = new StringBuilder();
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          @Override
          public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            text.append(part);
            if (last) {
              inbox.add(JsonParser.parseString(text.toString()).getAsJsonObject());
              text.setLength(0);
            }
            from.request(1);
            return null;
          }
        };
    HttpClient client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    socket = client.newWebSocketBuilder().buildAsync(address, listener).get();
    JsonElement tab = call("Target.createTarget", Map.of("url", "about:blank")).get("targetId");
    session =
        call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
            .get("sessionId")
            .getAsString();
    for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
      call(domain + ".enable", Map.of());
    }
  }

  JsonObject call(String method, Map<String, ?> parameters) throws Exception {
    JsonObject request = new JsonObject();
    request.addProperty("id", ++calls);
    request.addProperty("method", method);
    request.addProperty("sessionId", session);
    request.add("params", new Gson().toJsonTree(parameters));
    socket.sendText(new Gson().toJson(request), true).get();
    JsonObject reply = next();
    while (!reply.has("id")) {
      reply = next();
    }
    assertThat(reply.get("error")).as(method).isNull();
    return reply.getAsJsonObject("result");
  }

  private JsonObject next() throws InterruptedException {
    JsonObject message = inbox.poll(Run.PATIENCE_MINUTES, MINUTES);
    assertThat(message).as("Chromium answers").isNotNull();
    if (!message.has("id")) {
      events.add(message);
    }
    return message;
  }

  /** Forgets the events so far, and loads a file. */
  void open(Path page) throws Exception {
    evaluate("0");
    events.clear();
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    while (events("Page.loadEventFired").isEmpty()) {
      next();
    }
  }

  /** The value of a script, or of the promise that it gives. */
  JsonElement evaluate(String script) throws Exception {
    JsonObject reply =
        call(
            "Runtime.evaluate",
            Map.of("expression", script, "awaitPromise", true, "returnByValue", true));
    assertThat(reply.get("exceptionDetails")).as(script).isNull();
    return reply.getAsJsonObject("result").get("value");
  }

  /** The parameters of each such event since the page was opened. */
  List<JsonObject> events(String method) {
    return events.stream()
        .filter(event -> event.get("method").getAsString().equals(method))
        .map(event -> event.getAsJsonObject("params"))
        .toList();
  }

  /** What the tab shows after its next frame. */
  BufferedImage screenshot() throws Exception {
    evaluate("new Promise(requestAnimationFrame)");
    String png =
        call("Page.captureScreenshot", Map.of("optimizeForSpeed", true)).get("data").getAsString();
    return ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(png)));
  }

  @Override
  public void close() {
    if (socket != null) {
      socket.abort();
    }
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }
}
