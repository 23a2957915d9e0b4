# lib.lists.
let
  inherit (builtins) concatLists concatMap elem elemAt filter foldl' genList head isList length;
in
rec {
  inherit (builtins)
    all any concatLists concatMap elem elemAt filter foldl' genList groupBy head length map
    partition sort tail;

  flatten = __flatten;
  optionals = __optionals;
  optional = condition: item: __optionals condition [ item ];
  reverseList = __reverseList;
  unique = __unique;
  uniqueStrings = items: builtins.attrNames (builtins.groupBy (item: item) items);
  allUnique = items: length (unique items) == length items;
  singleton = item: [ item ];
  toList = value: if isList value then value else [ value ];
  forEach = items: f: map f items;

  foldl = foldl';
  foldr = f: last: items:
    let from = i: if i == length items then last else f (elemAt items i) (from (i + 1));
    in from 0;
  fold = foldr;
  imap0 = f: items: genList (i: f i (elemAt items i)) (length items);
  imap1 = f: imap0 (i: f (i + 1));
  imap = imap1;
  ifilter0 = keep: items: concatLists (imap0 (i: item: optional (keep i item) item) items);
  groupBy' = f: first: name: items:
    builtins.mapAttrs (_: foldl' f first) (builtins.groupBy name items);

  remove = unwanted: filter (item: item != unwanted);
  subtractLists = unwanted: filter (item: !(elem item unwanted));
  intersectLists = wanted: filter (item: elem item wanted);
  mutuallyExclusive = first: second: intersectLists first second == [ ];
  count = test: items: length (filter test items);
  findFirstIndex = test: default: items:
    let
      from = i:
        if i == length items then default else if test (elemAt items i) then i else from (i + 1);
    in from 0;
  findFirst = test: default: items:
    let index = findFirstIndex test null items;
    in if index == null then default else elemAt items index;
  findSingle = test: default: several: items:
    let found = filter test items;
    in if found == [ ] then default else if length found > 1 then several else head found;

  range = first: last: genList (i: first + i) (lib.max 0 (last - first + 1));
  replicate = times: item: genList (_: item) times;
  sublist = start: size: items:
    genList (i: elemAt items (start + i)) (lib.max 0 (lib.min size (length items - start)));
  take = sublist 0;
  drop = size: items: sublist size (length items) items;
  takeEnd = size: items: drop (lib.max 0 (length items - size)) items;
  dropEnd = size: items: take (length items - size) items;
  last = items: elemAt items (length items - 1);
  init = dropEnd 1;
  zipListsWith = f: first: second:
    genList (i: f (elemAt first i) (elemAt second i)) (lib.min (length first) (length second));
  zipLists = zipListsWith (fst: snd: { inherit fst snd; });
  crossLists = f: foldl' (partial: items: concatMap (g: map g items) partial) [ f ];
  sortOn = measure: builtins.sort (a: b: measure a < measure b);
  naturalSort = builtins.sort (a: b: builtins.compareVersions a b < 0);

  # Of the items that wait for no other, the first comes next.
  toposort = before: items:
    let
      isFree = rest: item: !(any (other: before other.fst item.fst && other.snd != item.snd) rest);
      from = sorted: rest:
        let next = findFirst (isFree rest) null rest;
        in
        if rest == [ ] then { result = sorted; }
        else if next == null then { cycle = map (item: item.fst) rest; loops = [ ]; }
        else from (sorted ++ [ next.fst ]) (filter (item: item.snd != next.snd) rest);
    in from [ ] (zipLists items (range 1 (length items)));
}
