package dev.keymapcard.nvim;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.text.SourceText;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The Ex commands that a Neovim has, and the commands and plugs that it may come to have. */
public final class Commands {
  private final NavigableSet<String> names = new TreeSet<>();
  private final JsonNode editor;
  private final List<SourceText> configFiles;
  private @Nullable Mentions mentions;

  Commands(JsonNode editor, List<SourceText> configFiles) {
    this.editor = editor;
    this.configFiles = configFiles;
    for (JsonNode name : editor.path("commands").path("names")) {
      names.add(name.asText());
    }
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(names);
  }

  /** Whether it is a command, or the abbreviation of one, now or after some event. */
  public boolean mayHave(String name) {
    String next = names.ceiling(name);
    if (names.isEmpty() || (next != null && next.startsWith(name))) {
      return true;
    }
    if (Character.isLowerCase(name.charAt(0))) {
      // These take their flags or their mark with no space between.
      return name.matches("k.|s[cegiInplr]+|d(e(l(e(te?)?)?)?)?[lp]");
    }
    for (JsonNode pattern : editor.path("commands").path("on_demand")) {
      if (name.startsWith(pattern.asText().replaceFirst("[*?\\[{\\\\].*", ""))) {
        return true;
      }
    }
    return mentions().mayDefine(name);
  }

  /** Whether a plugin, loaded or not, may map the name that follows {@code <Plug>}. */
  public boolean mayMapPlug(String name) {
    return mentions().mayMapPlug(name);
  }

  /** Reading the plugins is slow, so it waits for a name that the editor lacks. */
  private synchronized Mentions mentions() {
    if (mentions == null) {
      mentions = new Mentions(editor, configFiles);
    }
    return mentions;
  }
}
