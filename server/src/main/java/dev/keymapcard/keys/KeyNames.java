package dev.keymapcard.keys;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names that may stand between angle brackets, in any letter case. */
public final class KeyNames {
  /** Each word is one key: its canonical name, then its other names. */
  private static final String COMMON =
      """
      Space Tab CR=Return=Enter Esc=Escape BS=BackSpace Del=Delete Insert=Ins Up=xUp Down=xDown \
      Left=xLeft Right=xRight Home=xHome=zHome End=xEnd=zEnd PageUp PageDown \
      F1=xF1 F2=xF2 F3=xF3 F4=xF4 F5 F6 F7 F8 F9 F10 F11 F12 LeftMouse MiddleMouse RightMouse \
      ScrollWheelUp=MouseDown ScrollWheelDown=MouseUp Cmd Plug""";

  private static final String RARE =
      """
      NL=NewLine=LineFeed=LF Nul Help Undo Find Select Ignore SNR Drop Mouse MouseMove \
      kUp=KP8 kDown=KP2 kLeft=KP4 kRight=KP6 kHome=KP7 kEnd=KP1 kOrigin=KP5 kPageUp=KP9 \
      kPageDown=KP3 kInsert=KP0 kDel=KPPeriod kPlus=KPPlus kMinus=KPMinus kDivide=KPDiv \
      kMultiply=KPMult kEnter=KPEnter kComma=KPComma kEqual=KPEquals kPoint \
      k0 k1 k2 k3 k4 k5 k6 k7 k8 k9 LeftDrag LeftRelease LeftMouseNM LeftReleaseNM MiddleDrag \
      MiddleRelease RightDrag RightRelease ScrollWheelLeft ScrollWheelRight \
      X1Mouse X1Drag X1Release X2Mouse X2Drag X2Release""";

  private static final int LAST_FUNCTION_KEY = 63;
  private static final Map<String, String> BASES = bases();

  private KeyNames() {}

  static @Nullable Key find(String name) {
    String base = BASES.get(name.toLowerCase(Locale.ROOT));
    return base == null ? null : new Key(0, base);
  }

  /** The names that people use, for completion and for guessing at a misspelt one. */
  public static List<String> common() {
    List<String> names =
        new ArrayList<>(List.of("Leader", "LocalLeader", "lt", "Bar", "Bslash", "Nop"));
    for (String word : COMMON.split(" ", -1)) {
      names.add(word.split("=", -1)[0]);
    }
    return names;
  }

  private static Map<String, String> bases() {
    Map<String, String> bases =
        new HashMap<>(Map.of("lt", "<", "bar", "|", "bslash", "\\", "csi", "\u009B"));
    for (String word : (COMMON + " " + RARE).split(" ", -1)) {
      String[] names = word.split("=", -1);
      for (String name : names) {
        bases.put(name.toLowerCase(Locale.ROOT), names[0]);
      }
    }
    for (int number = 1; number <= LAST_FUNCTION_KEY; number++) {
      bases.put("f" + number, "F" + number);
    }
    return bases;
  }
}
