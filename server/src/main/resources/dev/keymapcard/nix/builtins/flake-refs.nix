# parseFlakeRef and flakeRefToString, for the forges' short form.
let
  inherit (builtins) attrNames concatStringsSep elemAt filter isString listToAttrs match split;
  words = separator: text: filter (word: isString word && word != "") (split separator text);
  pair = text:
    let sides = match "([^=]*)=?(.*)" text;
    in { name = elemAt sides 0; value = elemAt sides 1; };
  unsupported = builtins.getFlake;
in
{
  parseFlakeRef = reference:
    let
      parts = match "(github|gitlab|sourcehut):([^/?]+)/([^/?]+)/?([^?]*)[?]?(.*)" reference;
      revision = elemAt parts 3;
      kind = if match "[0-9a-f]{40}" revision == null then "ref" else "rev";
    in
    if parts == null then unsupported reference
    else listToAttrs (map pair (words "&" (elemAt parts 4))) // {
      type = elemAt parts 0;
      owner = elemAt parts 1;
      repo = elemAt parts 2;
      ${if revision == "" then null else kind} = revision;
    };

  flakeRefToString = parts:
    let
      query = removeAttrs parts [ "type" "owner" "repo" "ref" "rev" ];
      path = filter (step: step != "") [ parts.owner parts.repo (parts.ref or parts.rev or "") ];
      parameters =
        concatStringsSep "&" (map (name: "${name}=${toString query.${name}}") (attrNames query));
    in
    if !(parts ? owner) then unsupported parts
    else
      "${parts.type}:${concatStringsSep "/" path}${if query == { } then "" else "?${parameters}"}";
}
