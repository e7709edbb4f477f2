package dev.latentlens.viz.style;

import javafx.scene.input.MouseEvent;

/** How a newly chosen set goes together with the one before. */
public enum Merge {
  REPLACE,
  ADD,
  NARROW;

  /** Shift adds, and Ctrl or Cmd narrows. */
  public static Merge of(MouseEvent event) {
    return of(event.isShiftDown(), event.isShortcutDown());
  }

  public static Merge of(boolean shift, boolean shortcut) {
    return shift ? ADD : shortcut ? NARROW : REPLACE;
  }
}
