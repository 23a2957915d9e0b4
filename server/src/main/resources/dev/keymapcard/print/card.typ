// A keymap card. It measures its rows, picks the columns and the largest type that fit the fewest sides, and
// breaks the columns itself. It needs Typst 0.9 or later, no package, and only the fonts that Typst embeds.
#let card = json("card.json")

#let paper = if card.paper == "letter" { (width: 11in, height: 8.5in) } else { (width: 297mm, height: 210mm) }
#let margin = 0.4in

#let area = (width: paper.width - 2 * margin, height: paper.height - 2 * margin)
#let quiet = luma(85)

// Each line is exactly this many times the type size high, whichever fonts it falls back on.
#let pitch = 1.22
#let smallest = 6.5pt

// Small type is there to save room, so its headings and gaps are more modest too.
#let heading-scale(size) = if size < 8pt { 1.25 } else { 1.4 }
#let section-gap(size) = if size < 8pt { 0.8 * size } else { 1.15 * size }

#set document(title: card.title, date: if card.date != none { datetime(..card.date) })
#set page(width: paper.width, height: if card.stacked { auto } else { paper.height }, margin: 0pt, fill: white)
#let ascent = 0.9
#let descent = pitch - ascent
#set text(top-edge: ascent * 1em, bottom-edge: 0pt, hyphenate: false, ligatures: false, overhang: false)
#set par(leading: descent * 1em)
#set block(spacing: 0pt)

// Calls "body" with a function that measures content. Typst before 0.11 cannot even parse the newer way.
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
#let plain(body) = body

// Presses stand further apart than letters, so that "l l d" is not read as a word.
#let press-gap = 1.15
#let presses(keys) = mono(text(spacing: press-gap * 100%, keys.join(card.gap) + []))
#let presses-in-ems(keys) = 0.1 + mono-width * (
  keys.map(key => key.clusters().len()).sum(default: 0) + calc.max(0, keys.len() - 1) * card.gap.len() * press-gap
)

// Dots that take the eye from a description to its keys.
#let dots(size) = box(width: 1fr, inset: (left: 0.35 * size), line(length: 100%, stroke: (
  paint: luma(130), thickness: calc.min(0.085 * size, 1pt), cap: "round", dash: (0.01pt, 0.4 * size),
)))

// Text that breaks only between words. A word wider than "width" breaks after punctuation, else anywhere.
#let breakable(string, width, size, size-of, face: plain) = {
  let fits(word) = word.len() * size <= width or size-of(text(size, face(word))).width <= width
  let parts(word) = word.matches(regex("\\w+\\W*|\\W+")).map(part => part.text)
  let split(part) = if fits(part) { box(part) } else { part.clusters().map(box).join() }
  face(string.split(" ").map(word => {
    if not fits(word) { parts(word).map(split).join() } else if face == plain { word } else { box(word) }
  }).join(" ") + [])
}

#let face-of(entry) = if entry.action { mono } else { plain }
#let keys-gap = 0.45
#let mark-gap = 0.55

#let wraps(entry, ems) = entry.words-ems + keys-gap + entry.keys-ems > ems or entry.keys-ems > 0.65 * ems

// A row's keys start at its section's tab stop, unless they or the description need the room.
#let keys-room(entry, size, width, tab) = calc.max(
  calc.min(0.65 * width, entry.keys-ems * size),
  if wraps(entry, width / size) { tab } else { calc.min(tab, width - (entry.words-ems + keys-gap) * size) },
)

#let row(entry, size, width, tab, size-of) = {
  let keys-width = keys-room(entry, size, width, tab)
  let words-width = width - keys-width - keys-gap * size
  let face = face-of(entry)
  // The modes stay away from the keys, where they would read as presses.
  let tail = if entry.mark != "" { box(inset: (left: mark-gap * size), mark(entry.mark)) } + dots(size)
  let beside(words, keys, alignment) = grid(
    columns: (words-width, keys-width), column-gutter: keys-gap * size,
    align(alignment, par(hanging-indent: size, words + tail)), align(alignment, par(leading: descent * size, keys)),
  )
  let words(room) = breakable(entry.description, room - size, size, size-of, face: face)
  block(width: width, breakable: false, inset: (bottom: descent * size), text(size, {
    if not wraps(entry, width / size) {
      beside(face(entry.description), presses(entry.keys), top)
    } else {
      let keys = presses(entry.keys.map(key => box(breakable(key, keys-width, size, size-of))))
      if entry.longest-ems * size > words-width - size {
        // Rather than break a word, the description takes the whole width and the keys go below it.
        let strut = box(width: size, height: ascent * size)
        stack(spacing: descent * size, par(hanging-indent: size, words(width)), beside(strut, keys, top))
      } else {
        beside(words(words-width), keys, if entry.keys-ems * size > keys-width + 0.01pt { top } else { bottom })
      }
    }
  }))
}

// The prefix that the rows share stands over their keys.
#let heading(section, size, width, tab, size-of, continued: false) = block(width: width, inset: (bottom: 0.5 * size), {
  let large = heading-scale(size) * size
  set text(size)
  text(large, weight: "bold", breakable(section.title, width, large, size-of))
  if continued { mark(" continued") }
  if section.prefix.len() > 0 {
    let keys = section.prefix + ("…",)
    let ems = presses-in-ems(keys)
    let free = width - (section.title-ems * heading-scale(size) + if continued { 5.5 } else { 1 }) * size
    let beside = free >= ems * size
    if not beside { linebreak() }
    h(1fr)
    box(width: calc.min(width, calc.max(ems * size, if beside { calc.min(tab, free) } else { tab })), {
      strong(presses(keys))
    })
  }
})

#let masthead(size) = block(width: area.width, inset: (bottom: 1.8 * size), align(center, {
  text(calc.min(2.2 * size, 36pt), weight: "bold", card.title)
  let terms = card.legend.map(term => box({
    if term.key [#mono(term.sign) is #mono(term.meaning)] else [#mark(term.sign)#h(0.35em)#term.meaning]
  }))
  if terms.len() > 0 {
    block(inset: (top: 0.8 * size), text(calc.min(size, 8pt + size / 4), terms.join(h(1.5em, weak: true))))
  }
}))

// ---- Layout

// The sections with the widths of their texts in ems, which hold at every size.
#let survey(size-of) = {
  let ems(body) = size-of(text(10pt, body)).width / 10pt
  card.sections.map(section => section + (
    title-ems: ems(strong(section.title)),
    rows: section.rows.map(entry => {
      let words = ems(face-of(entry)(entry.description))
      let longest = entry.description.split(" ").sorted(key: word => word.len()).last()
      entry + (
        keys-ems: presses-in-ems(entry.keys),
        words-ems: words + 0.45 + if entry.mark != "" { mark-gap + ems(mark(entry.mark)) } else { 0 },
        // Text without spaces that is not ASCII, such as Chinese, may break anywhere.
        longest-ems: if longest.len() == longest.clusters().len() {
          if entry.action { longest.len() * mono-width } else { words * longest.len() / (entry.description.len() + 1) }
        } else { 0 },
      )
    }),
  ))
}

#let row-count = card.sections.map(section => section.rows.len()).sum(default: 0)
#let usual(widths, share) = {
  if widths.len() == 0 { 0 } else { widths.sorted().at(calc.floor((widths.len() - 1) * share + 0.5)) }
}

#let roomy-ems = calc.max(26, ..card.sections.map(section => section.rows).flatten().map(entry => {
  calc.min(40, entry.description.len() * mono-width + presses-in-ems(entry.keys) + 3)
}))

#let geometry(size, columns) = {
  let gutter = if columns > 3 { 2.2 * size } else { calc.max(0.38in, 2.6 * size) }
  let width = (area.width - (columns - 1) * gutter) / columns
  // A few short sections stand side by side in the middle.
  if columns < if card.columns == none { 3 } else { card.columns } { width = calc.min(width, roomy-ems * size) }
  (size: size, columns: columns, gutter: gutter, width: width, gap: section-gap(size))
}

// The least height that the sections can take, and how many rows wrap, by arithmetic alone.
#let estimate(sections, sheet) = {
  let (ems, wrapped) = (sheet.width / sheet.size, 0)
  for section in sections {
    for entry in section.rows { if wraps(entry, ems) { wrapped += 1 } }
  }
  let heading = (heading-scale(sheet.size) * ascent + 0.5) * sheet.size + sheet.gap
  (height: (row-count + wrapped) * pitch * sheet.size + sections.len() * heading, wrapped: wrapped)
}

// Everything at one size. Only headings and the rows that wrap have to be measured again.
#let typeset(sections, sheet, size-of) = {
  let (size, width) = (sheet.size, sheet.width)
  let rows = sections.map(section => section.rows).flatten()
  // Keys start at three quarters of the column; sooner if they need the room, or if the descriptions are short.
  let tab = calc.min(0.48 * width, calc.max(
    0.25 * width,
    usual(rows.map(entry => entry.keys-ems), 0.9) * size,
    calc.min(0.42 * width, width - (usual(rows.map(entry => entry.words-ems), 0.985) + 2.5) * size),
  ))
  let measured(body) = (body: body, height: size-of(body).height)
  let widest-keys = calc.max(0, ..rows.map(entry => entry.keys-ems)) * size
  let unused = area.width - sheet.columns * (width + sheet.gutter) + sheet.gutter
  sheet + (
    // What the keys leave empty at the right of the last column is shared between the two margins.
    indent: (unused + if sheet.columns > 3 { 0pt } else { calc.max(0pt, tab - widest-keys) }) / 2,
    masthead: measured(masthead(size)),
    sections: sections.map(section => {
      // Where long descriptions or long keys would put rows out of line, the section has a tab stop of its own.
      let left = width - (usual(section.rows.map(entry => entry.words-ems), 0.85) + keys-gap) * size
      let keys = usual(section.rows.map(entry => entry.keys-ems), 0.85) * size
      let widest = calc.max(presses-in-ems(section.prefix + ("…",)), ..section.rows.map(entry => entry.keys-ems))
      let tab = calc.min(0.55 * width, calc.max(keys, calc.min(calc.max(tab, widest * size), left)))
      let rows = section.rows.map(entry => {
        let body = row(entry, size, width, tab, size-of)
        if wraps(entry, width / size) { measured(body) } else { (body: body, height: pitch * size) }
      })
      let first = measured(heading(section, size, width, tab, size-of))
      let again = if rows.len() < 2 { first } else {
        measured(heading(section, size, width, tab, size-of, continued: true))
      }
      (heading: first, again: again, rows: rows, height: first.height + rows.map(row => row.height).sum())
    }),
  )
}

// A section that goes on in the next column leaves at least this many rows on each side of the break.
#let fewest-rows = 3

// Columns, each a list of runs (section, first row, end); those from "from" on are at most "limit" high.
// With "whole", only a section that no column can hold is split.
#let fill(sheet, limit, whole, from: 0) = {
  let below-masthead(index) = if index < sheet.columns { sheet.masthead.height } else { 0pt }
  let (columns, runs, used) = ((), (), 0pt)
  for (index, section) in sheet.sections.enumerate() {
    let kept = whole and section.height <= area.height - below-masthead(columns.len() + 1)
    let (start, count) = (0, section.rows.len())
    while start < count {
      let room = if columns.len() < from { area.height } else { limit } - below-masthead(columns.len())
      let height = used + if runs.len() > 0 { sheet.gap } else { 0pt }
      let end = start
      if start == 0 and height + section.height <= room {
        (height, end) = (height + section.height, count)
      } else {
        height += if start == 0 { section.heading } else { section.again }.height
        for row in section.rows.slice(start) {
          if height + row.height > room { break }
          height += row.height
          end += 1
        }
      }
      if end < count { end = calc.min(end, count - fewest-rows) }
      let worthwhile = end == count or (not kept and end - start >= fewest-rows)
      if not worthwhile and runs.len() == 0 and columns.len() >= from and limit < area.height { return none }
      if worthwhile or runs.len() == 0 {
        end = calc.max(end, start + 1)
        runs.push((index, start, end))
        (used, start) = (height, end)
      }
      if start < count {
        columns.push(runs)
        (runs, used) = ((), 0pt)
      }
    }
  }
  columns + (runs,)
}

#let sides-needed(sheet, whole) = calc.ceil(fill(sheet, area.height, whole).len() / sheet.columns)

// The numbers of columns that are worth trying at a size.
#let column-counts(size) = {
  let most = if card.columns == none { 3 } else { card.columns }
  let tallest = calc.max(0, ..card.sections.map(section => section.rows.len() + 8)) * pitch * size
  if tallest < area.height and card.sections.len() < most { return (calc.max(1, card.sections.len()),) }
  if card.columns != none { return (most,) }
  (3,) + (4, 5, 6).filter(columns => size == smallest or geometry(size, columns).width >= 19 * size)
}

// The largest type that fits one side without much wrapping; else two sides; else as many as it takes.
#let choose(size-of) = {
  let sections = survey(size-of)
  let one-side = (22, 20, 18, 16, 14, 13, 12, 11, 10, 9.5, 9, 8.5, 8).map(size => (1, size * 1pt))
  let two-sides = (12, 11, 10, 9.5, 9, 8.5, 8, 7.5, 7, 6.5).map(size => (2, size * 1pt))
  for (sides, size) in one-side + two-sides {
    for columns in column-counts(size) {
      let sheet = geometry(size, columns)
      let (height, wrapped) = estimate(sections, sheet)
      let tolerated = if size > 9pt { 0.06 } else if columns > 3 and size > smallest { 0.15 } else { 1 }
      if wrapped <= tolerated * row-count and height <= columns * (sides * area.height - 5 * size) {
        sheet = typeset(sections, sheet, size-of)
        // Large type is not worth a broken section.
        if sides-needed(sheet, sides == 1 and size > 10pt) <= sides { return sheet }
      }
    }
  }
  typeset(sections, geometry(7.5pt, if card.columns == none { 4 } else { card.columns }), size-of)
}

#let pieces(sheet, runs) = runs.map(((index, start, end)) => {
  let section = sheet.sections.at(index)
  (if start == 0 { section.heading } else { section.again },) + section.rows.slice(start, end)
})
#let tight(sheet, parts) = parts.flatten().map(piece => piece.height).sum(default: 0pt) + (parts.len() - 1) * sheet.gap

// The lowest columns that take no more sides. Past two sides, all but the last are full.
#let lowest(sheet, sides, whole) = {
  let available = sides * sheet.columns
  let from = if sides > 2 { available - sheet.columns } else { 0 }
  let (low, high) = (0pt, area.height)
  while high - low > 2pt {
    let middle = (low + high) / 2
    let columns = fill(sheet, middle, whole, from: from)
    if columns != none and columns.len() <= available { high = middle } else { low = middle }
  }
  fill(sheet, high, whole, from: from)
}

// Sections stay whole if that leaves the columns about even.
#let balance(sheet) = {
  let sides = sides-needed(sheet, false)
  if sides-needed(sheet, true) == sides {
    let columns = lowest(sheet, sides, true)
    let heights = columns.map(runs => tight(sheet, pieces(sheet, runs)))
    let even = columns.len() == sides * sheet.columns and calc.min(..heights) >= 0.72 * calc.max(..heights)
    if even or row-count < 10 * sheet.columns { return columns }
  }
  lowest(sheet, sides, false)
}

#let side(sheet, columns, number, count) = {
  let blocks = columns.map(runs => pieces(sheet, runs))
  let room = area.height - if number == 1 { sheet.masthead.height } else { 0pt }
  // The height that a side has to spare goes between its lines.
  let air = calc.max(0pt, calc.min(
    0.5 * sheet.size,
    ..blocks.map(parts => (room - tight(sheet, parts)) / calc.max(1, parts.flatten().len())),
  ))
  let natural(parts) = tight(sheet, parts) + air * parts.flatten().len()
  let tallest = calc.max(0pt, ..blocks.map(natural))

  // Wider gaps between sections, then a little more air, bring the feet of the columns to one line.
  let column(parts) = {
    let short = tallest - natural(parts)
    let wider = calc.min(0.9 * sheet.gap, short / calc.max(1, parts.len() - 1))
    let rest = short - wider * (parts.len() - 1)
    let air = air + calc.min(0.16 * sheet.size, rest / calc.max(1, parts.flatten().len()))
    stack(spacing: sheet.gap + air + wider, ..parts.map(run => stack(spacing: air, ..run.map(piece => piece.body))))
  }
  let foot = (if card.date != none { datetime(..card.date).display() }, if count > 1 [#number of #count])
  block(width: paper.width, height: paper.height, inset: margin, breakable: false, {
    if count == 1 { v(calc.max(0pt, (room - tallest) / 3)) }
    if number == 1 { sheet.masthead.body }
    let widths = (sheet.width,) * sheet.columns
    move(dx: sheet.indent, grid(columns: widths, column-gutter: sheet.gutter, ..blocks.map(column)))
    place(bottom + right, dy: 11pt, text(7pt, fill: quiet, foot.filter(part => part != none).join(" · ") + []))
  })
}

#measuring(size-of => {
  let sheet = choose(size-of)
  let columns = balance(sheet)
  let count = calc.ceil(columns.len() / sheet.columns)
  for number in range(1, count + 1) {
    let end = calc.min(columns.len(), number * sheet.columns)
    side(sheet, columns.slice((number - 1) * sheet.columns, end), number, count)
  }
})
