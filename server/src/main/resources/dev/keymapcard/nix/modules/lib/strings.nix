# lib.strings and lib.versions.
let
  inherit (builtins)
    compareVersions concatStringsSep elemAt filter genList head isString match replaceStrings split
    stringLength substring;
  lower = "abcdefghijklmnopqrstuvwxyz";
  upper = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
in
rec {
  concatStrings = concatStringsSep "";
  concatMapStrings = concatMapStringsSep "";
  concatMapStringsSep = separator: f: items: concatStringsSep separator (map f items);
  concatImapStrings = concatImapStringsSep "";
  concatImapStringsSep = separator: f: items: concatStringsSep separator (lib.imap1 f items);
  concatMapAttrsStringSep = separator: f: set:
    concatStringsSep separator (lib.mapAttrsToList f set);
  concatLines = concatMapStrings (line: "${line}\n");
  join = concatStringsSep;
  intersperse = separator: items: lib.drop 1 (builtins.concatMap (item: [ separator item ]) items);
  optionalString = condition: text: if condition then text else "";

  hasPrefix = prefix: text: substring 0 (stringLength prefix) text == prefix;
  hasSuffix = suffix: text:
    let start = stringLength text - stringLength suffix;
    in start >= 0 && substring start (-1) text == suffix;
  hasInfix = infix: text: infix == "" || replaceStrings [ infix ] [ "" ] "${text}" != "${text}";
  removePrefix = prefix: text:
    if hasPrefix prefix text then substring (stringLength prefix) (-1) text else text;
  removeSuffix = suffix: text:
    if hasSuffix suffix text then substring 0 (stringLength text - stringLength suffix) text
    else text;
  fileContents = file: removeSuffix "\n" (builtins.readFile file);
  replaceChars = replaceStrings;
  replaceString = from: to: replaceStrings [ from ] [ to ];
  splitString = separator: text:
    filter isString (split (escapeRegex (toString separator)) (toString text));
  trim = text:
    let found = match "[ \t\r\n]*(.*[^ \t\r\n])[ \t\r\n]*" text;
    in if found == null then "" else head found;

  stringToCharacters = text: genList (i: substring i 1 text) (stringLength text);
  stringAsChars = f: text: concatMapStrings f (stringToCharacters text);
  lowerChars = stringToCharacters lower;
  upperChars = stringToCharacters upper;
  toLower = replaceStrings upperChars lowerChars;
  toUpper = replaceStrings lowerChars upperChars;
  toSentenceCase = text: toUpper (substring 0 1 text) + toLower (substring 1 (-1) text);
  fixedWidthString = width: filler: text:
    if stringLength text >= width then text else fixedWidthString width filler (filler + text);
  fixedWidthNumber = width: number: fixedWidthString width "0" (toString number);
  toInt = text:
    let number = builtins.fromJSON text;
    in if builtins.isInt number then number else throw "not an integer: ${text}";
  toIntBase10 = text:
    toInt (concatStrings (match "[[:space:]]*(-?)0*([1-9][0-9]*|0)[[:space:]]*" text));
  isStringLike = value:
    isString value || builtins.isPath value || value ? outPath || value ? __toString;

  escape = characters: replaceStrings characters (map (character: "\\${character}") characters);
  escapeRegex = escape (stringToCharacters "\\[{()^$?*+|.");
  escapeNixString = text: escape [ "$" ] (builtins.toJSON text);
  escapeShellArg = value:
    let text = toString value;
    in
    if match "[[:alnum:],._+:@%/-]+" text != null then text
    else "'${replaceString "'" "'\\''" text}'";
  escapeShellArgs = concatMapStringsSep " " escapeShellArg;

  versionOlder = a: b: compareVersions a b < 0;
  versionAtLeast = a: b: compareVersions a b >= 0;
  major = version: elemAt (builtins.splitVersion version) 0;
  minor = version: elemAt (builtins.splitVersion version) 1;
  majorMinor = version: concatStringsSep "." (lib.take 2 (builtins.splitVersion version));
  getName = package:
    if isString package then (builtins.parseDrvName package).name
    else package.pname or (getName package.name);
  escapeNixIdentifier = name:
    if match "[a-zA-Z_][a-zA-Z0-9_'-]*" name != null then name else escapeNixString name;
  floatToString = toString;
}
