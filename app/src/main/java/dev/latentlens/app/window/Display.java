package dev.latentlens.app.window;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import dev.latentlens.task.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** Finds out, before JavaFX fails obscurely, whether a window can be opened. */
public final class Display {
  private Display() {}

  /** Returns each thing that is missing, with how to get it. */
  public static List<String> obstacles() {
    if (!System.getProperty("os.name").startsWith("Linux")) {
      return List.of();
    }
    return obstacles(System.getenv().getOrDefault("DISPLAY", ""), Display::loads, Display::answers);
  }

  static List<String> obstacles(
      String display, Predicate<String> hasLibrary, BooleanSupplier displayAnswers) {
    List<String> obstacles = new ArrayList<>();
    if (display.isBlank()) {
      obstacles.add(
          "There is no display: DISPLAY is not set. Start Latent Lens from a desktop (on Wayland, with XWayland), or log in with \"ssh -X\".");
    } else if (hasLibrary.test("libX11.so.6") && !displayAnswers.getAsBoolean()) {
      obstacles.add(
          "There is no display: DISPLAY is "
              + display
              + ", but no X server answers there. Start Latent Lens from a desktop, or log in with \"ssh -X\".");
    }
    if (!hasLibrary.test("libgtk-3.so.0") || !hasLibrary.test("libXtst.so.6")) {
      obstacles.add(
          "GTK 3 is not installed. On Debian or Ubuntu: \"sudo apt install libgtk-3-0 libxtst6\". On Fedora: \"sudo dnf install gtk3 libXtst\".");
    }
    return obstacles;
  }

  /** JavaFX lays out all text with Pango on Linux, even on a screen in memory. */
  static void requireTextLayout() {
    if (System.getProperty("os.name").startsWith("Linux") && !loads("libpangoft2-1.0.so.0")) {
      throw new BadInputException(
          "drawing needs Pango, which is not installed. It comes with GTK 3, or alone: \"sudo apt install libpangoft2-1.0-0\" or \"sudo dnf install pango\"");
    }
  }

  private static boolean loads(String library) {
    try {
      NativeLibrary.getInstance(library);
      return true;
    } catch (UnsatisfiedLinkError missing) {
      return false;
    }
  }

  private static boolean answers() {
    NativeLibrary x11 = NativeLibrary.getInstance("libX11.so.6");
    x11.getFunction("XInitThreads").invokeInt(new Object[0]); // JavaFX needs this to come first.
    Pointer connection = x11.getFunction("XOpenDisplay").invokePointer(new Object[] {Pointer.NULL});
    if (connection != null) {
      x11.getFunction("XCloseDisplay").invokeInt(new Object[] {connection});
    }
    return connection != null;
  }
}
