package dev.strutwork.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.sun.net.httpserver.HttpServer;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page of {@code preview}, in a real browser. */
class PreviewIT {
  private static final String FILE_NAME = "<img src=x onerror=alert(1)> {{script}} & \"a\".3mf";
  private static final String OBJECT_NAME = "</script><img src=x onerror=alert(2)><!--<script> é";
  private static final IntPredicate BLUE = hue(195, 225);
  private static final IntPredicate YELLOW = hue(35, 55);
  private static final IntPredicate RED = hue(345, 360);
  private static final IntPredicate CUT = exactly(0x1d2b45);
  private static final IntPredicate SOLID = exactly(0xffffff).negate();

  @TempDir static Path folder;
  private static Chromium browser;
  private static Path page;

  /** A cube's edges of radius 0.6, 5 mm long, with two diagonals that cross in its floor. */
  @BeforeAll
  static void makeThePage() throws Exception {
    Run.assumeInstalled("chromium");
    browser = Chromium.start(folder);
    LatticeFile cube = new LatticeFile();
    for (int node = 0; node < 8; node++) {
      cube.node(node % 2 * 5, node / 2 % 2 * 5, 0.6 + (node < 4 ? 0 : 5));
      for (int bit = 1; bit < 8; bit *= 2) {
        if ((node & bit) == 0) {
          cube.strut(node, node + bit, 0.6);
        }
      }
    }
    Path input = cube.strut(0, 3, 0.4).strut(1, 2, 0.4).write(folder.resolve("cube.3mf"));
    try (FileSystem zip = FileSystems.newFileSystem(input)) {
      Path model = zip.getPath("3D/3dmodel.model");
      String name = OBJECT_NAME.replace("<", "&lt;");
      Files.writeString(model, Files.readString(model).replace("sample", name));
    }
    page = folder.resolve("cube.html");
    Path named = Files.move(input, folder.resolve(FILE_NAME));
    Run.strutwork("preview", named, "-o", page, "--layer-height", 0.5).assertSucceeded();
    browser.call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 720, "height", 480, "deviceScaleFactor", 1, "mobile", false));
  }

  @AfterAll
  static void closeTheBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void showsEachKindInItsColourUntilTheLegendHidesIt() throws Exception {
    int[] all = open();
    assertThat(List.of(count(all, BLUE), count(all, YELLOW), count(all, RED)))
        .allMatch(pixels -> pixels > 300);
    assertThat(text("legend")).containsPattern("\\d+ spans\\d+ node cells\\d+ knot");

    click("node_cell");
    int[] fewer = view();
    assertThat(count(fewer, YELLOW)).isZero();
    assertThat(count(fewer, BLUE)).isGreaterThan(300);
    click("node_cell");
    assertThat(Arrays.equals(view(), all)).isTrue();
    assertQuiet();
  }

  @Test
  void theSliderCutsTheSolidAndFillsTheFace() throws Exception {
    int[] whole = open();
    assertThat(count(whole, CUT)).isZero();
    assertThat(text("height")).isEqualTo("All 12, of 0.5 mm");

    for (int layer = 13; layer > 7; layer--) {
      press("PageDown", 0);
    }
    assertThat(text("height")).matches("7 of 12, at z = 3\\.2\\d* mm");
    assertThat(count(view(), SOLID)).isLessThan(count(whole, SOLID) * 4 / 5);

    // With all else hidden and seen from above, the face is four discs at the corners of a square.
    for (String id : List.of("span", "node_cell", "knot")) {
      click(id);
    }
    browser.evaluate("document.querySelector('[data-elevation=\"90\"]').click()");
    BufferedImage top = canvas();
    int left = top.getWidth();
    int right = 0;
    double area = 0;
    for (int y = 0; y < top.getHeight(); y++) {
      for (int x = 0; x < top.getWidth(); x++) {
        area += (255.0 - (top.getRGB(x, y) & 0xff)) / (255 - 0x45);
        if (SOLID.test(top.getRGB(x, y))) {
          left = Math.min(left, x);
          right = Math.max(right, x);
        }
      }
    }
    double radius = (right - left) * 0.6 / 6.2;
    assertThat(area).isCloseTo(4 * Math.PI * radius * radius, withinPercentage(5));

    int discs = count(view(), CUT);
    browser.evaluate("layer.value = 1; layer.dispatchEvent(new Event('input'))");
    assertThat(count(view(), CUT)).as("the floor").isGreaterThan(2 * discs);
    assertQuiet();
  }

  @Test
  void mouseKeysAndTouchEachMoveTheView() throws Exception {
    int[] start = open();
    for (String type : List.of("mousePressed", "mouseMoved", "mouseReleased")) {
      int x = type.equals("mousePressed") ? 450 : 500;
      browser.call(
          "Input.dispatchMouseEvent", Map.of("type", type, "x", x, "y", 200, "button", "left"));
    }
    assertMovedThenReset(start, "a drag");

    browser.call(
        "Input.dispatchMouseEvent",
        Map.of("type", "mouseWheel", "x", 500, "y", 200, "deltaX", 0, "deltaY", 600));
    assertThat(count(view(), SOLID)).as("zoomed out").isLessThan(count(start, SOLID) * 4 / 5);
    assertMovedThenReset(start, "the wheel");

    press("ArrowLeft", 0);
    assertMovedThenReset(start, "an arrow");
    press("ArrowUp", 8);
    assertMovedThenReset(start, "Shift and an arrow");
    press("+", 0);
    assertMovedThenReset(start, "plus");

    touch("touchStart", List.of(Map.of("x", 450, "y", 200)));
    touch("touchMove", List.of(Map.of("x", 500, "y", 220)));
    touch("touchEnd", List.of());
    assertMovedThenReset(start, "a finger");
    touch("touchStart", List.of(Map.of("x", 400, "y", 200), Map.of("x", 600, "y", 200)));
    touch("touchMove", List.of(Map.of("x", 440, "y", 200), Map.of("x", 560, "y", 200)));
    touch("touchEnd", List.of());
    assertThat(count(view(), SOLID)).as("pinched").isLessThan(count(start, SOLID) * 4 / 5);
    assertQuiet();
  }

  @Test
  void namesStayTextAndThePolicyAllowsNoRequest() throws Exception {
    open();
    assertThat(text("title")).isEqualTo(FILE_NAME);
    assertThat(text("names")).isEqualTo(OBJECT_NAME);
    assertThat(browser.evaluate("document.images.length").getAsInt()).isZero();
    assertThat(browser.evaluate("document.querySelector('pre').textContent").getAsString())
        .contains("three.js authors", "Permission is hereby granted");
    assertQuiet();

    AtomicInteger visits = new AtomicInteger();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          visits.incrementAndGet();
          exchange.sendResponseHeaders(204, -1);
        });
    server.start();
    try {
      JsonElement refused =
          browser.evaluate(
              """
              new Promise((done) => {
                addEventListener('securitypolicyviolation', (e) => done(e.effectiveDirective));
                fetch('http://127.0.0.1:%s/', {mode: 'no-cors'})
                  .catch(() => new Promise((later) => setTimeout(later, 5000)))
                  .then(() => done('no violation'));
              })
              """
                  .formatted(server.getAddress().getPort()));
      assertThat(refused.getAsString()).isEqualTo("connect-src");
      assertThat(visits).hasValue(0);
    } finally {
      server.stop(0);
    }
  }

  @Test
  void saysSoWhereWebGlIsMissing() throws Exception {
    JsonObject script =
        browser.call(
            "Page.addScriptToEvaluateOnNewDocument",
            Map.of("source", "HTMLCanvasElement.prototype.getContext = () => null"));
    try {
      load();
      assertThat(text("message")).contains("needs WebGL 2", ".png");
      assertThat(text("legend")).contains("spans");
      assertQuiet();
    } finally {
      browser.call(
          "Page.removeScriptToEvaluateOnNewDocument",
          Map.of("identifier", script.get("identifier")));
    }
  }

  private static void load() throws Exception {
    browser.open(page);
    browser.evaluate(
        """
        (async () => {
          while (message.textContent.startsWith('Loading')) await new Promise(requestAnimationFrame);
        })()
        """);
  }

  private static int[] open() throws Exception {
    load();
    assertThat(text("message")).isEmpty();
    return view();
  }

  /** No error, no dialog, and no request but for the file and what it unpacks from itself. */
  private static void assertQuiet() {
    assertThat(browser.events("Runtime.exceptionThrown")).isEmpty();
    assertThat(browser.events("Runtime.consoleAPICalled")).isEmpty();
    assertThat(browser.events("Page.javascriptDialogOpening")).isEmpty();
    assertThat(browser.events("Log.entryAdded"))
        .noneMatch(log -> log.getAsJsonObject("entry").get("level").getAsString().equals("error"));
    assertThat(browser.events("Network.requestWillBeSent"))
        .map(event -> event.getAsJsonObject("request").get("url").getAsString())
        .filteredOn(url -> !url.startsWith("blob:") && !url.startsWith("data:"))
        .containsExactly(page.toUri().toString());
  }

  private static void assertMovedThenReset(int[] start, String by) throws Exception {
    assertThat(differences(view(), start)).as("moved by " + by).isGreaterThan(start.length / 20);
    press("Home", 0);
    assertThat(differences(view(), start)).as("reset after " + by).isLessThan(start.length / 1000);
  }

  private static int differences(int[] a, int[] b) {
    int count = 0;
    for (int i = 0; i < a.length; i++) {
      count += a[i] == b[i] ? 0 : 1;
    }
    return count;
  }

  private static void press(String key, int modifiers) throws Exception {
    for (String type : List.of("keyDown", "keyUp")) {
      browser.call(
          "Input.dispatchKeyEvent", Map.of("type", type, "key", key, "modifiers", modifiers));
    }
  }

  private static void touch(String type, List<Map<String, Integer>> points) throws Exception {
    browser.call("Input.dispatchTouchEvent", Map.of("type", type, "touchPoints", points));
  }

  private static void click(String id) throws Exception {
    browser.evaluate("document.getElementById('" + id + "').click()");
  }

  private static String text(String id) throws Exception {
    return browser.evaluate("document.getElementById('" + id + "').textContent").getAsString();
  }

  private static BufferedImage canvas() throws Exception {
    JsonObject box = browser.evaluate("view.getBoundingClientRect().toJSON()").getAsJsonObject();
    return browser
        .screenshot()
        .getSubimage(
            box.get("x").getAsInt(),
            box.get("y").getAsInt(),
            box.get("width").getAsInt(),
            box.get("height").getAsInt());
  }

  private static int[] view() throws Exception {
    BufferedImage image = canvas();
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  private static int count(int[] pixels, IntPredicate test) {
    return (int) Arrays.stream(pixels).filter(test).count();
  }

  private static IntPredicate exactly(int colour) {
    return rgb -> (rgb & 0xffffff) == colour;
  }

  private static IntPredicate hue(int fromDegrees, int toDegrees) {
    return rgb -> {
      float[] hsb = Color.RGBtoHSB((rgb >> 16) & 0xff, (rgb >> 8) & 0xff, rgb & 0xff, null);
      return hsb[1] > 0.4 && 360 * hsb[0] >= fromDegrees && 360 * hsb[0] <= toDegrees;
    };
  }
}
