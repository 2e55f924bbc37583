// Stacked notation in the text's own font, as a word processor's equations print it.

#let fraction(upper, lower, size, style) = context {
  let (upper, lower) = (upper, lower).map(text.with(size: size * 1em, style: style, top-edge: 0.7em))
  let width = calc.max(measure(upper).width, measure(lower).width) + 0.15em
  let side = size * 0.7em + 0.3em
  h(0.12em)
  box(width: width, height: 2 * side, baseline: side - 0.3em, {
    place(top + center, upper)
    place(horizon, line(length: 100%, stroke: 0.05em + text.fill))
    place(bottom + center, dy: -0.08em, lower)
  })
  h(0.08em)
}

#let deviations(upper, lower, size) = context {
  let (upper, lower) = (upper, lower).map(text.with(size: size * 1em, top-edge: 0.7em))
  let height = size * 1.65em
  h(0.06em)
  box(width: calc.max(measure(upper).width, measure(lower).width), height: height, baseline: height / 2 - 0.36em, {
    place(top + left, upper)
    place(bottom + left, lower)
  })
}

#let lowered = sub.with(typographic: false, size: 0.67em, baseline: 0.2em)
#let raised = super.with(typographic: false, size: 0.67em, baseline: -0.38em)
