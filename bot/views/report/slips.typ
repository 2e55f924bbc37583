// Sets the slips of slips.py, as many to a page as fit whole.
#let sheets = json(bytes(sys.inputs.report))
#let (width, height) = (186mm, 277mm)

#set document(title: sheets.title)
#set page(paper: "a4", margin: (x: (210mm - width) / 2, y: (297mm - height) / 2))
#set text(font: ("STIXGeneral", "DejaVu Serif", "DejaVu Sans"), lang: sheets.language)
#set text(hyphenate: false, ligatures: false)
#set par(leading: 0.5em, spacing: 0.7em, linebreaks: "simple")
#set block(spacing: 0.7em)
#set sub(typographic: false, size: 0.7em)
#show regex("\\S{30}"): it => it + sym.zws // A word as long as a line can break.

#let words(spans) = for span in spans {
  if span.subscript { sub(span.text) } else if span.italic { text(style: "italic", span.text) } else { span.text }
}
#let rule(length) = box(width: length, height: 1.5em, stroke: (bottom: 0.4pt))

#let task(it) = block(above: 1.6em, {
  // In the serif type, l=100 would read as 1=100.
  par(strong(it.part) + text(font: "DejaVu Sans Mono", size: 0.9em, it.lines.join(linebreak())))
  if it.notes != "" { par(text(size: 0.85em, style: "italic", it.notes)) }
  for group in it.form {
    let blanks = group.blanks.map(one => box(words(one.label) + rule(if one.is_number { 18mm } else { 40mm }) + one.unit))
    par(if group.scope != "" { group.scope + ": " } + blanks.join(h(1.3em, weak: true) + sym.zws))
  }
})

#let slip(it, size) = {
  set text(size: size)
  let name = if it.is_named { strong(it.name) } else { it.name + rule(1fr) }
  let body = grid(columns: (1fr, auto), column-gutter: 2em, align: bottom, name, strong(it.variant))
  body += par(text(size: 0.85em, it.about)) + it.tasks.map(task).join()
  block(width: width, inset: (top: 5mm, bottom: 7mm), body)
}

#let cut = line(length: 100%, stroke: (thickness: 0.4pt, dash: "dashed"))

#for it in sheets.slips {
  context {
    // A slip that is longer than a page gets smaller type. If that does not help, it has pages of its own.
    let size = (11pt, 9pt, 7.5pt).find(size => measure(slip(it, size)).height < height)
    if size == none {
      pagebreak(weak: true)
      slip(it, 9pt)
      pagebreak(weak: true)
    } else {
      block(breakable: false, spacing: 0pt, stack(slip(it, size), cut))
    }
  }
}
