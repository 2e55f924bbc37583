"""Sheets that hold no task of the course. Their text is model-written."""

from tests.photos import printing

OTHER_SUBJECTS = [
    "Тело массой 12 кг скользит по наклонной плоскости с углом 30°. Коэффициент трения равен 0,15. Найти ускорение.",
    "Сколько граммов соли содержится в 250 г раствора с массовой долей 8 %? Сколько воды нужно добавить до 5 %?",
    "Резисторы сопротивлением 40 Ом и 60 Ом соединены параллельно. Определить ток в цепи при напряжении 24 В.",
    "Предприятие выпустило 1200 изделий по цене 85 руб. Постоянные затраты составили 36 000 руб. Найти прибыль.",
    "Балка длиной 6 м лежит на двух опорах и нагружена посередине силой 18 кН. Построить эпюру изгибающих моментов.",
    "В урне 7 белых и 5 чёрных шаров. Наугад вынимают 3 шара. Какова вероятность того, что все они белые?",
    "Потяг пройшов 180 км за 2,5 години. З якою швидкістю він має рухатися, щоб пройти решту 120 км за 1,5 години?",
    "Газ об’ємом 20 л за температури 300 К нагріли до 450 К за сталого тиску. Знайти його кінцевий об’єм.",
    "Обчислити площу трикутника зі сторонами 13 см, 14 см і 15 см та радіус вписаного в нього кола.",
    "Вкладник поклав 5000 грн під 12 % річних. Яку суму він отримає через 3 роки за складних відсотків?",
    "Скільки літрів водню виділиться, якщо 13 г цинку повністю прореагує з хлоридною кислотою?",
    "Назвіть причини й наслідки промислової революції. Чим відрізнявся її перебіг у 1780–1840 роках у різних країнах?",
]


def other_subject(rng, style):
    texts = rng.choice([OTHER_SUBJECTS[:6], OTHER_SUBJECTS[6:]])
    tasks = [(f"{number}.", text) for number, text in enumerate(rng.sample(texts, 5), rng.randint(1, 40))]
    return printing.page(tasks, style, folio=str(rng.randint(5, 200)))


def blank(rng, style):
    return printing.page([], style)


def drawing(rng, style):
    """A stepped shaft with its diameters and lengths, in a frame."""
    parts, left, axis = [], 45, 115

    def line(start, end, stroke="0.4pt"):
        parts.append(f"line(start: ({start[0]}pt, {start[1]}pt), end: ({end[0]}pt, {end[1]}pt), stroke: {stroke})")

    def dimension(x, y, length, text, angle):
        parts.append(
            f"move(dx: {x - length / 2}pt, dy: {y}pt, rotate({angle}deg, box(width: {length}pt, height: 0pt, {{"
            "place(line(length: 100%, stroke: 0.4pt));"
            "place(polygon(fill: black, (0pt, 0pt), (7pt, -1.3pt), (7pt, 1.3pt)));"
            "place(polygon(fill: black, (100%, 0pt), (100% - 7pt, -1.3pt), (100% - 7pt, 1.3pt)));"
            f"place(center, dy: -11pt, box(width: 80pt, emph({printing.quoted(text)})))}})))"
        )

    for size in rng.sample(range(25, 75, 5), 4):
        length, half = rng.randrange(60, 100, 2), 15 + size * 0.7
        parts.append(
            f"move(dx: {left}pt, dy: {axis - half}pt, rect(width: {length}pt, height: {2 * half}pt, stroke: 1.2pt))"
        )
        field = rng.choice(["k6", "h8", "f7", "js6", "n6", "h11", ""])
        dimension(left + length * 0.6, axis, 2 * half, f"Ø{size}{field}", -90)
        dimension(left + length / 2, 205, length, f"{length // 2}{rng.choice(['', '', '±0,1', 'h12'])}", 0)
        for x in (left, left + length):
            line((x, axis), (x, 209))
        left += length
    for x in (45, left):
        line((x, axis), (x, 234))
    dimension((45 + left) / 2, 230, left - 45, f"{(left - 45) // 2}h14", 0)
    line((35, axis), (left + 10, axis), '(thickness: 0.4pt, dash: "dash-dotted")')
    parts.append("rect(width: 470pt, height: 300pt, stroke: 1.2pt)")
    parts.append('move(dx: 410pt, dy: 15pt, emph("Ra 6,3"))')
    parts.append("move(dx: 290pt, dy: 263pt, table(columns: (110pt, 70pt), [Вал], [1:1], [Сталь 45], [Лист 1]))")
    body = "".join(f"#place(top + left, {part})\n" for part in parts)
    return printing.sheet(f"#set par(justify: false)\n{body}", style, "height: 330pt, margin: 15pt", "500pt")


def handwriting(text, rng, style):
    """In the style's font, with each word a little out of line, on plain or squared paper."""
    words = " ".join(
        f"#box(move(dy: {rng.uniform(-1, 1):.2f}pt, rotate({rng.uniform(-2.5, 2.5):.2f}deg, "
        f"text(size: {rng.uniform(15, 17):.1f}pt, fill: luma(50), {printing.quoted(word)}))))"
        for word in text.split()
    )
    squares = "tiling(size: (12pt, 12pt), square(size: 12pt, fill: white, stroke: 0.5pt + luma(170)))"
    page = f"height: auto, margin: 2em, fill: {rng.choice([squares, 'white'])}"
    return printing.sheet(f"#set par(justify: false, leading: 12pt)\n{words}", style, page)
