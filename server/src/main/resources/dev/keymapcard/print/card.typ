// A keymap card. It measures its rows, picks the largest type that fits the fewest sides, and breaks
// the columns itself. It needs Typst 0.10 or later, no package, and only the fonts that Typst embeds.
#let card = json("card.json")

#let paper = if card.paper == "letter" { (width: 11in, height: 8.5in) } else { (width: 297mm, height: 210mm) }
#let margin = 0.4in

#let area = (width: paper.width - 2 * margin, height: paper.height - 2 * margin)
#let quiet = luma(85)

// Each line is exactly this many times the type size high, whichever fonts it falls back on.
#let pitch = 1.22
#let heading-scale = 1.4
#let section-gap = 1.15

#set document(title: card.title, date: if card.date != none { datetime(..card.date) })
#set page(width: paper.width, height: if card.stacked { auto } else { paper.height }, margin: 0pt, fill: white)
#let ascent = 0.9
#let descent = pitch - ascent
#set text(top-edge: ascent * 1em, bottom-edge: 0pt, hyphenate: false, ligatures: false, overhang: false)
#set par(leading: descent * 1em)
#set block(spacing: 0pt)

// Calls "body" with a function that measures content. Typst 0.10 cannot even parse the newer way.
#let measuring(body) = if sys.version < version(0, 11) {
  style(styles => body(content => measure(content, styles)))
} else {
  eval("context body(measure)", scope: (body: body))
}

// ---- Pieces

#let mono-scale = 0.86
#let mono-width = 0.603 * mono-scale
#let mono(body) = text(font: "DejaVu Sans Mono", size: mono-scale * 1em, top-edge: ascent * 1em / mono-scale, body)
#let mark(body) = text(style: "italic", fill: quiet, body)

// Text in which a word that is wider than "width" may break anywhere.
#let breakable(string, width, size, size-of, wrap: body => body) = wrap(string.split(" ").map(word => {
  let too-wide = word.len() * size > width and size-of(text(size, wrap(word))).width > width
  if too-wide { word.clusters().map(box).join() } else { word }
}).join(" ") + [])

#let keys-in-ems(row) = row.keys.map(key => key.clusters().len() * mono-width).sum(default: 0) + calc.max(0, row.keys.len() - 1) * card.gap.len() * mono-width * 0.6

#let row(entry, geometry, size-of) = {
  let (size, width, usual-width) = geometry
  // Unusually long keys reach into the description's room before they wrap.
  let keys-width = calc.max(usual-width, calc.min(0.65 * width, (keys-in-ems(entry) + 0.1) * size))
  let words-width = width - keys-width - 0.9 * size
  let description = breakable(entry.description, words-width - size, size, size-of, wrap: if entry.action { mono } else { body => body })
  let keys = entry.keys.map(key => box(breakable(key, keys-width, size, size-of))).join(card.gap)
  block(width: width, breakable: false, inset: (bottom: descent * size), text(size, grid(
    columns: (words-width, keys-width),
    column-gutter: 0.9 * size,
    par(hanging-indent: size, description + if entry.mark != "" { [ ] + h(1fr) + box(mark(entry.mark)) }),
    par(leading: descent * size, mono(text(spacing: 60%, keys + []))),
  )))
}

#let heading(title, geometry, size-of, continued: false) = block(width: geometry.at(1), inset: (bottom: 0.5 * geometry.at(0)), {
  let size = heading-scale * geometry.at(0)
  text(size, weight: "bold", breakable(title, geometry.at(1), size, size-of))
  if continued { text(geometry.at(0), mark(" continued")) }
})

#let masthead(size) = block(width: area.width, inset: (bottom: 1.8 * size), align(center, {
  text(calc.min(2.2 * size, 36pt), weight: "bold", card.title)
  let terms = card.legend.map(term => box(if term.key [#mono(term.sign) is #mono(term.meaning)] else [#mark(term.sign)#h(0.35em)#term.meaning]))
  if terms.len() > 0 { block(inset: (top: 0.8 * size), text(calc.min(size, 8pt + size / 4), terms.join(h(1.5em, weak: true)))) }
}))

// ---- Layout

#let all-rows = card.sections.map(section => section.rows).flatten()
#let nearly-all(widths) = if widths.len() == 0 { 0 } else { widths.sorted().at(calc.floor((widths.len() - 1) * 0.985 + 0.5)) }
#let usual-keys = nearly-all(all-rows.map(keys-in-ems))
#let usual-words = nearly-all(all-rows.map(row => (row.description.len() + row.mark.len()) * 0.5))

// Everything set and measured at one size. Keys start at three quarters of the column; sooner if
// they need the room, or if the descriptions are so short that the eye would lose its line.
#let typeset(size, columns, size-of) = {
  let gutter = calc.max(0.38in, 2.6 * size)
  let width = calc.min((area.width - (columns - 1) * gutter) / columns, if columns < card.columns { 26 * size } else { area.width })
  let geometry = (size, width, calc.min(0.48 * width, calc.max(0.25 * width, (usual-keys + 0.1) * size, calc.min(0.42 * width, width - (usual-words + 2.5) * size))))
  let measured(body) = (body: body, height: size-of(body).height)
  let sections = card.sections.map(section => (
    heading: measured(heading(section.title, geometry, size-of)),
    again: measured(heading(section.title, geometry, size-of, continued: true)),
    rows: section.rows.map(entry => measured(row(entry, geometry, size-of))),
  ))
  (
    // What the keys leave empty at the right of the last column is shared between the two margins.
    indent: (area.width - columns * width - (columns - 1) * gutter + calc.max(0pt, geometry.at(2) - calc.max(0, ..all-rows.map(keys-in-ems)) * size)) / 2,
    size: size, columns: columns, width: width, gutter: gutter, gap: section-gap * size, masthead: measured(masthead(size)),
    sections: sections.map(section => section + (height: section.heading.height + section.rows.map(row => row.height).sum())),
    wrapped: sections.map(section => section.rows.filter(row => row.height > 1.5 * pitch * size).len()).sum(default: 0),
  )
}

// Columns, each a list of runs (section, first row, end); those from "from" on are at most "limit" high.
// Only a section that no column can hold is split, and never so as to leave a row alone.
#let fill(sheet, limit, from: 0) = {
  let room(index) = if index < from { area.height } else { limit } - if index < sheet.columns { sheet.masthead.height } else { 0pt }
  let (columns, runs, used) = ((), (), 0pt)
  for (index, section) in sheet.sections.enumerate() {
    let whole = section.height <= area.height - if columns.len() + 1 < sheet.columns { sheet.masthead.height } else { 0pt }
    let start = 0
    while start < section.rows.len() {
      let height = used + if runs.len() > 0 { sheet.gap } else { 0pt } + if start == 0 { section.heading } else { section.again }.height
      let end = start
      while end < section.rows.len() and height + section.rows.at(end).height <= room(columns.len()) {
        height += section.rows.at(end).height
        end += 1
      }
      if end == section.rows.len() - 1 and end - start > 2 { end -= 1 }
      let worthwhile = end == section.rows.len() or (not whole and end - start >= 2)
      if not worthwhile and runs.len() == 0 and columns.len() >= from and limit < area.height { return none }
      if worthwhile or runs.len() == 0 {
        end = calc.max(end, start + 1)
        runs.push((index, start, end))
        (used, start) = (height, end)
      }
      if start < section.rows.len() {
        columns.push(runs)
        (runs, used) = ((), 0pt)
      }
    }
  }
  columns + (runs,)
}

#let sides-needed(sheet) = calc.ceil(fill(sheet, area.height).len() / sheet.columns)

// The largest type that fits one side without much wrapping; else two sides; else as many as it takes.
#let choose(size-of) = {
  let lines = all-rows.len() * pitch + card.sections.len() * (heading-scale * pitch + section-gap)
  let attempts = (22, 20, 18, 16, 14, 13, 12, 11, 10, 9, 8).map(size => (1, size * 1pt)) + (11, 10, 9, 8.5, 8, 7.5).map(size => (2, size * 1pt))
  for (sides, size) in attempts {
    // A few short sections stand side by side in the middle, and leave no empty column.
    let tallest = calc.max(0, ..card.sections.map(section => section.rows.len() + 8)) * pitch * size
    let columns = if tallest < area.height { calc.max(1, calc.min(card.columns, card.sections.len())) } else { card.columns }
    if lines * size <= sides * columns * area.height {
      let sheet = typeset(size, columns, size-of)
      if (size <= 9pt or sheet.wrapped <= 0.06 * all-rows.len()) and sides-needed(sheet) <= sides { return sheet }
    }
  }
  typeset(8pt, card.columns, size-of)
}

// The lowest columns that still take no more sides. Only the last side is evened out, so the front is full.
#let balance(sheet) = {
  let available = sides-needed(sheet) * sheet.columns
  let from = available - sheet.columns
  let (low, high) = (0pt, area.height)
  while high - low > 2pt {
    let middle = (low + high) / 2
    let columns = fill(sheet, middle, from: from)
    if columns != none and columns.len() <= available { high = middle } else { low = middle }
  }
  fill(sheet, high, from: from)
}

#let side(sheet, columns, number, count) = {
  let blocks = columns.map(runs => runs.map(((index, start, end)) => {
    let section = sheet.sections.at(index)
    (if start == 0 { section.heading } else { section.again },) + section.rows.slice(start, end)
  }))
  let room = area.height - if number == 1 { sheet.masthead.height } else { 0pt }
  let tight(column) = column.flatten().map(piece => piece.height).sum(default: 0pt) + (column.len() - 1) * sheet.gap
  // A card of one side puts the height that it has to spare between its lines.
  let air = calc.max(0pt, calc.min(if count == 1 { 0.5 * sheet.size } else { 0pt }, ..blocks.map(column => (room - tight(column)) / calc.max(1, column.flatten().len()))))
  let natural(column) = tight(column) + air * column.flatten().len()
  let tallest = calc.max(0pt, ..blocks.map(natural))
  let spare = room - tallest

  // Wider gaps between sections bring the feet of the columns nearer to one line.
  let column(parts) = stack(
    spacing: sheet.gap + air + calc.min(0.7 * sheet.gap, (tallest + spare / 3 - natural(parts)) / calc.max(1, parts.len() - 1)),
    ..parts.map(pieces => stack(spacing: air, ..pieces.map(piece => piece.body))),
  )
  let foot = (if card.date != none { datetime(..card.date).display() }, if count > 1 [#number of #count]).filter(part => part != none)
  block(width: paper.width, height: paper.height, inset: margin, breakable: false, {
    if count == 1 { v(calc.max(0pt, spare / 3)) }
    if number == 1 { sheet.masthead.body }
    move(dx: sheet.indent, grid(columns: (sheet.width,) * sheet.columns, column-gutter: sheet.gutter, ..blocks.map(column)))
    place(bottom + right, dy: 11pt, text(7pt, fill: quiet, foot.join(" · ") + []))
  })
}

#measuring(size-of => {
  let sheet = choose(size-of)
  let columns = balance(sheet)
  let count = calc.ceil(columns.len() / sheet.columns)
  for number in range(1, count + 1) {
    side(sheet, columns.slice((number - 1) * sheet.columns, calc.min(columns.len(), number * sheet.columns)), number, count)
  }
})
