package dev.keymapcard.source.script;

import dev.keymapcard.lua.eval.Place;
import java.util.HashMap;
import java.util.Map;

/**
 * One Ex command.
 *
 * @param name in full, if it is one that we act on
 * @param argument what follows the name, or the body of a here document
 */
record VimCommand(String name, boolean bang, Place whole, Place argument) {
  /** Each with the part that may be left out in brackets, as in Vim's help. */
  private static final String SPELLINGS =
      """
      if elsei[f] el[se] en[dif] for endfo[r] wh[ile] endw[hile] fu[nction] endf[unction] try \
      cat[ch] fina[lly] endt[ry] retu[rn] fini[sh] brea[k] con[tinue] let cal[l] exe[cute] \
      ec[ho] echom[sg] echoe[rr] au[tocmd] com[mand] norm[al] g[lobal] v[global] lua luaf[ile] \
      so[urce] ru[ntime] py[thon] py3 python3 pe[rl] rub[y] sil[ent] uns[ilent] keepj[umps] \
      noa[utocmd] map nm[ap] vm[ap] xm[ap] smap om[ap] im[ap] lm[ap] cm[ap] tma[p] no[remap] \
      nn[oremap] vn[oremap] xn[oremap] snor[emap] ono[remap] ino[remap] ln[oremap] cno[remap] \
      tno[remap] unm[ap] nun[map] vu[nmap] xu[nmap] sunm[ap] ou[nmap] iu[nmap] lu[nmap] \
      cu[nmap] tunma[p]""";

  private static final Map<String, String> NAMES = new HashMap<>();

  static {
    for (String spelling : SPELLINGS.split(" ", 0)) {
      String full = spelling.replace("[", "").replace("]", "");
      for (int length = spelling.contains("[") ? spelling.indexOf('[') : full.length();
          length <= full.length();
          length++) {
        NAMES.put(full.substring(0, length), full);
      }
    }
  }

  /** "" for a command that is nothing to us. */
  static String fullName(String written) {
    return NAMES.getOrDefault(written, "");
  }

  static boolean isOfMapFamily(String name) {
    return name.endsWith("map");
  }
}
