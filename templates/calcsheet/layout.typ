// How each kind of block is set. sheet.typ.j2 calls these with content that is already safe.
#let columns-of-a-line = (43mm, 1fr, 21mm)
#let side-note(body) = text(size: 6.8pt, fill: grey, body)
#let caption-text(body) = text(size: 8pt, body)
#let cases(..rows) = math.cases(gap: 0.55em, ..rows.pos().map(math.display)) + h(2pt)

#let document-setup(title, language, body) = {
  set document(title: title)
  set text(font: body-font, size: 9.5pt, fill: ink, lang: language, hyphenate: false)
  set par(leading: 0.52em, spacing: 0.9em)
  set page(paper: "a4", margin: (left: 20mm, right: 13mm, top: 23mm, bottom: 19mm))
  set table(stroke: (x, y) => (bottom: hairline), inset: (x: 4pt, y: 3.4pt))
  set list(indent: 2mm)
  show math.equation: set text(font: ("New Computer Modern Math", ..body-font), weight: 450)
  show raw: set text(size: 8pt)
  show figure: set block(breakable: true)
  body
}

// A word too long for its place may break anywhere.
#let breaking(longest, body) = {
  show regex("\\S{" + str(longest) + ",}"): word => word.text.clusters().map(box).join()
  body
}

#let shrunk(body, width, room) = box(text(size: calc.min(1, 0.99 * room / width) * 1em, body))

// Pieces follow each other while there is room. One that is too long breaks between its terms.
// Measuring is slow, so a piece of one term is known to fit.
#let working(pieces, room, tail: none) = {
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  set text(size: 9pt)
  set par(hanging-indent: 4mm, leading: 0.7em)
  let room = room - 4.2mm
  for terms in pieces {
    if terms.len() == 1 { box(terms.first()) } else {
      context {
        let terms = terms.filter(term => term != [])
        let widths = terms.map(term => measure(box(term)).width)
        if widths.sum() + 3pt * terms.len() <= room { box(terms.map(box).join(h(2pt))) } else {
          terms.zip(widths).map(((term, width)) => shrunk(term, width, room)).join([ ])
        }
      }
    }
    [ ]
  }
  tail
}

#let line-of(caption, body, clause, ..look) = block(
  breakable: false, width: 100%, spacing: 0pt, inset: (y: 3.6pt), stroke: (bottom: hairline), ..look,
  grid(columns: columns-of-a-line, column-gutter: 2mm, align: horizon, caption, body, side-note(clause)),
)
#let working-room = 109mm

#let badge(ok, word) = if ok == none {} else if ok { text(weight: "bold", word) } else {
  box(fill: danger, inset: (x: 3pt), outset: (y: 2.5pt), text(fill: white, weight: "bold", word))
}

#let step(caption, pieces, remarks, clause) = line-of(
  caption-text(caption),
  working(pieces, working-room, tail: remarks.map(remark => h(2mm) + text(size: 8pt, fill: grey, remark)).join([ ])),
  clause,
)

#let check(caption, pieces, outcome, ok, clause) = line-of(
  text(size: 8.5pt, weight: "semibold", caption),
  working(pieces, working-room, tail: box(outcome)),
  clause,
  fill: wash, outset: (left: 1.6mm), inset: (y: 5pt),
  stroke: (left: 2pt + if ok == false { danger } else { accent }, bottom: hairline),
)

#let rule(caption, pieces, outcome, clause) = line-of(
  caption-text(caption), working(pieces, working-room, tail: h(2mm) + box(outcome)), clause,
)

#let marked-as(word) = text(size: 8pt, weight: "semibold", fill: danger)[ (#word)]

#let listing(rows) = for (caption, value, clause) in rows {
  show math.equation: set text(size: 9pt, bottom-edge: "bounds")
  line-of(caption-text(caption), text(size: 9pt, value), clause, inset: (y: 3pt))
}

#let settings(rows) = block(spacing: 0pt, breakable: rows.len() > 14, table(
  columns: (85mm, 1fr, 21mm), inset: (x: 0pt, y: 3pt), align: horizon,
  ..rows.map(((caption, value, clause)) => (caption-text(caption), text(size: 9pt, value), side-note(clause))).flatten(),
))

#let inputs(rows) = {
  show math.equation: set text(size: 9pt)
  let half = calc.ceil(rows.len() / 2)
  let cells(index) = if index < rows.len() { (caption-text(rows.at(index).at(0)), text(size: 9pt, rows.at(index).at(1))) } else { ([], []) }
  block(above: 0pt, below: 4pt, table(
    columns: (1fr, 34mm, 1fr, 34mm), inset: (left: 0pt, right: 3pt, y: 3.6pt), align: horizon,
    ..range(half).map(index => cells(index) + cells(index + half)).flatten(),
  ))
}

#let note(body) = block(above: 7pt, below: 7pt, breakable: true, breaking(60, body))
#let conclusion(body) = block(width: 100%, inset: 6pt, fill: wash, stroke: 0.9pt + accent, breakable: false, text(weight: "semibold", body))
#let warning(word, body) = block(
  width: 100%, above: 5pt, below: 5pt, inset: 4.5pt, stroke: 0.7pt + danger, breakable: false,
  text(size: 9pt)[#text(weight: "bold", fill: danger, word) #h(1mm) #body],
)

#let data-table(caption, header, rows, numeric, marked) = block(breakable: rows.len() > 14, above: 8pt, below: 8pt, {
  set text(size: 8.5pt)
  block(sticky: true, below: 4pt, caption)
  table(
    columns: numeric.map(is-number => if is-number { 1fr } else { auto }) + (5mm,),
    align: numeric.map(is-number => if is-number { right } else { left }) + (center,),
    fill: (_, y) => if y - 1 in marked { wash },
    table.header(..header.map(cell => text(weight: "semibold", cell)), []),
    ..rows.enumerate().map(((index, row)) => row + (if index in marked [◀] else [],)).flatten(),
  )
})

#let within-page(body, width: 177mm, height: 200mm) = context {
  let size = measure(body)
  let factor = calc.min(1, width / size.width, height / size.height)
  align(center, if factor < 1 { scale(factor * 100%, reflow: true, body) } else { body })
}

#let drawing(picture, caption) = block(breakable: false, width: 100%, above: 8pt, below: 8pt, {
  within-page(picture)
  if caption != none { align(center, block(above: 4pt, text(size: 8pt, style: "italic", fill: grey, caption))) }
})

#let prose(body) = block(above: 7pt, below: 7pt, width: 100%, {
  breaking(60, body)
})

#let section(level, depth, number, title, place) = {
  show heading: it => if level == 1 {
    block(sticky: true, width: 100%, above: 15pt, below: 5pt, inset: (bottom: 4pt), stroke: (bottom: 0.9pt + accent),
      text(size: 12.5pt, weight: "semibold", fill: accent, it.body))
  } else {
    block(sticky: true, above: 12pt, below: 4pt, text(size: 10.3pt, weight: "semibold", fill: accent, it.body))
  }
  [#heading(level: level + depth, number + " " + title)#place]
}

// The working starts on a new page, unless the summary has already spilt over.
#let leave-first-page(start) = context if here().page() == locate(start).page() { colbreak() }

#let page-of(place) = context str(counter(page).at(place).first())

#let contents(word, entries) = block(breakable: false, above: 11pt, {
  block(below: 6pt, text(weight: "semibold", fill: accent, word))
  set text(size: 8.3pt)
  let entry((level, number, title, place)) = block(spacing: 4pt, link(place, grid(
    columns: (8mm, 1fr, 6mm), align: (left, left, right),
    ..(number, title, page-of(place)).map(cell => text(weight: if level == 1 { "semibold" } else { "regular" }, cell)),
  )))
  let half = calc.ceil(entries.len() / 2)
  grid(columns: (1fr, 1fr), column-gutter: 9mm, entries.slice(0, half).map(entry).join(), entries.slice(half).map(entry).join())
})

#let title-block(kind, title, logo, fields) = {
  show heading: it => text(size: 18pt, weight: "semibold", it.body)
  grid(
    columns: (1fr, auto), column-gutter: 5mm, align: bottom,
    block(text(size: 9pt, fill: grey, kind) + v(-4pt) + breaking(40, title)),
    if logo != none { box(within-page(logo, width: 45mm, height: 15mm)) },
  )
  v(-2pt)
  table(
    columns: (2fr, 1fr, 1fr, 0.9fr), stroke: 0.5pt + grey, inset: 3.6pt,
    ..fields.map(((word, value)) => side-note(word) + linebreak() + breaking(18, value) + box(height: 7pt)),
  )
}

// White on dark, so that a failure stands out in a grey print too.
#let verdict(passes, word, meaning, figure) = block(
  width: 100%, inset: 7pt, above: 8pt, below: 6pt, breakable: false,
  fill: if passes { wash } else { danger }, stroke: if passes { 0.9pt + accent },
  {
    set text(fill: if passes { ink } else { white })
    grid(
      columns: (auto, 1fr, auto), column-gutter: 5mm, align: horizon,
      text(size: if word.len() > 15 { 11pt } else { 16pt }, weight: "bold", word), text(size: 9pt, meaning),
      text(size: 16pt, weight: "bold", figure),
    )
  },
)

#let bar(utilisation, ok, is-valid) = box(width: 42.5mm, height: 6pt, {
  let full = 34mm
  place(rect(width: full, height: 100%, stroke: hairline))
  place(rect(width: calc.min(utilisation, 1.25) * full, height: 100%, fill: if not ok { danger } else if is-valid { accent.lighten(45%) } else { luma(215) }))
  place(dx: full, dy: -2pt, line(angle: 90deg, length: 10pt, stroke: 0.6pt + ink))
})

#let overview-table(columns, aligns, header, rows, marked) = {
  set text(size: 8.6pt)
  table(
    columns: columns, align: aligns, inset: (x: 3pt, y: 2.9pt), fill: (_, y) => if y - 1 == marked { wash },
    table.header(..header.map(cell => text(weight: "semibold", cell))),
    ..rows.enumerate().map(((index, row)) => row.map(cell => text(weight: if index == marked { "bold" } else { "regular" }, breaking(32, cell)))).flatten(),
  )
}

#let one-line(body) = box(width: 100%, height: 9pt, clip: true, inset: (top: 1.5pt), box(width: 1000mm, body))

#let running(left-text, right-text, alarm, footer-text, page-word, body) = {
  set page(
    header: block(stroke: (bottom: hairline), inset: (bottom: 2pt), text(size: 8pt, fill: grey, grid(
      columns: (1fr, auto, auto), column-gutter: 3mm, align: horizon, one-line(left-text), badge(if alarm == none { none } else { false }, alarm), right-text,
    ))),
    footer: context text(size: 7.5pt, fill: grey)[#footer-text #h(1fr) #page-word #counter(page).display("1/1", both: true)],
  )
  body
}
