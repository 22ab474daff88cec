import { profileChart } from '../../common/charts/profileChart'
import { execFileSync } from 'node:child_process'
import { Resvg } from '@resvg/resvg-js'
import { expect, test } from 'vitest'
import { line } from '../../common/charts/marks'
import { variogramChart } from '../../common/charts/variogramChart'
import { colourer } from '../../common/colour/ColourScale'
import { LocalFrame } from '../../common/geo/LocalFrame'
import { notice } from '../../common/messages/Notice'
import { exportingSettingsSchema, FIGURE_PRESETS } from '../../common/stored/exporting'
import { exportablesOf } from '../../main/report/Exportable'
import { runsOf } from '../../main/report/print/fonts'
import { AWKWARD_NAMES } from '../support/gridSurvey'
import { skipWithout, tool } from '../support/tools'

const square = (west, south, side) => [
  [
    [west, south],
    [west + side, south],
    [west + side, south + side],
    [west, south + side],
    [west, south],
  ],
]
const STATION = { lat: -31.979143, lon: 115.818025 }
const CONTEXT = {
  origin: STATION,
  chosen: { name: '', label: '', position: STATION },
  stations: [],
  station: STATION,
  buildings: [square(120, 20, 30)],
  buildingCredits: ['© OpenStreetMap contributors'],
  simulated: true,
}
const SCALE = { ramp: 'viridis', low: -120, high: -80 }

/** The raster is weakest in its north-western quarter and strongest in its south-eastern one. */
const MAP = {
  name: 'map',
  title: notice('figure.rssi'),
  legend: { title: notice('figure.estimatedRssi'), scale: SCALE },
  marks: [
    {
      kind: 'raster',
      grid: { westM: -200, northM: 200, stepM: 10, columns: 40, rows: 40 },
      values: Array.from(
        { length: 1600 },
        (_, pixel) => -120 + (pixel % 40 < 20 ? 0 : 10) + (pixel < 800 ? 0 : 30),
      ),
    },
    { kind: 'polygons', polygons: [square(-60, -60, 40)], series: 1, fill: 'hatch', label: 'Area' },
    { kind: 'labels', labels: AWKWARD_NAMES.map((text) => ({ text, at: [0, 60] })) },
  ],
}
const bins = [10, 30, 50, 70].map((lag) => ({ lag, gamma: lag / 3, pairs: 1000 + lag }))
const variogram = { model: 'exponential', nugget: 2, sill: 20, range: 20 }
const CHART = {
  name: 'chart',
  title: notice('chart.fitted'),
  chart: (t, style) => variogramChart({ bins, variogram, counts: true }, t, style),
}

async function print(figure, format, settings = {}, context = CONTEXT) {
  const [exportable] = exportablesOf({ figures: [figure] }, context)
  return Buffer.from(await exportable.print(format, exportingSettingsSchema.parse(settings)))
}
const svgOf = async (figure, ...rest) => (await print(figure, 'svg', ...rest)).toString()
const pdfText = (pdf) => tool('pdftotext', ['-raw', '-', '-'], pdf).replace(/\s+/g, '')
const render = (svg) => new Resvg(svg, { font: { loadSystemFonts: false } }).render()

function expectLabels(text, labels) {
  for (const label of labels) expect(text).toContain(label.replaceAll(' ', ''))
}

test('a map’s PDF has its colour bar, scale bar, north arrow, station and credits as text', async (context) => {
  skipWithout('pdftotext', context)
  expectLabels(pdfText(await print(MAP, 'pdf')), [
    'Estimated RSSI (dBm)',
    '−120',
    '100 m',
    'N',
    'Station at 31.97914° S, 115.81803° E',
    '© OpenStreetMap contributors',
    'Simulated data',
    ...AWKWARD_NAMES,
  ])
})

test('a chart’s PDF is all vectors, in embedded fonts that have Japanese, Greek and superscripts', async (context) => {
  skipWithout('pdftotext', context)
  const pdf = await print(CHART, 'pdf', { language: 'ja' })
  expectLabels(pdfText(pdf), [
    'セミバリアンス γ (dB²)',
    'レンジ 20.0 m',
    '実用レンジ 60.0 m',
    '1,030',
    '模擬データ',
  ])
  const rowsOf = (listing) => listing.trim().split('\n').slice(2)
  expect(rowsOf(tool('pdffonts', ['-'], pdf))).toEqual([
    expect.stringMatching(/yes yes yes/),
    expect.stringMatching(/yes yes yes/),
  ])
  expect(rowsOf(tool('pdfimages', ['-list', '-'], pdf))).toEqual([])
})

test('the PDF and the PNG of a figure show what its SVG does', async (context) => {
  skipWithout('pdftoppm', context)
  const spilling = {
    ...MAP,
    focus: [
      [-90, -90],
      [135, 60],
    ],
  }
  const steep = {
    ...CHART,
    chart: (t, style) => variogramChart({ bins, variogram: { ...variogram, sill: 900 } }, t, style),
  }
  const width = 1000
  const inColour = (svg) => {
    const { pixels } = new Resvg(svg, {
      fitTo: { mode: 'width', value: width },
      background: 'white',
    }).render()
    return pixels.filter((_, at) => at % 4 < 3)
  }
  const shareUnlike = (a, b) =>
    a.reduce((count, byte, at) => count + Number(Math.abs(byte - b[at]) > 128), 0) / a.length
  for (const figure of [spilling, steep]) {
    const settings = { widthMm: 100, dpi: 254, language: 'ja' }
    const wanted = inColour(await svgOf(figure, { ...settings, outlineText: true }))
    const png = await print(figure, 'png', settings)
    const size = `width="${width}" height="${png.readUInt32BE(20)}"`
    const image = `<image ${size} href="data:image/png;base64,${png.toString('base64')}"/>`
    expect(
      shareUnlike(inColour(`<svg xmlns="http://www.w3.org/2000/svg" ${size}>${image}</svg>`), wanted),
    ).toBeLessThan(1e-4)
    const ppm = execFileSync('pdftoppm', ['-r', '254', '-W', String(width), '-'], {
      input: await print(figure, 'pdf', settings),
      maxBuffer: 1e8,
    })
    // Poppler moves thin lines to whole pixels.
    expect(shareUnlike(ppm.subarray(ppm.indexOf('\n255\n') + 5), wanted)).toBeLessThan(0.01)
  }
})

test('each preset gives every format its width, and its letters their size', async (context) => {
  skipWithout('pdfinfo', context)
  for (const preset of Object.values(FIGURE_PRESETS)) {
    const settings = { ...preset, dpi: 127 }
    const [, widthPt] = /Page size:\s+([\d.]+)/.exec(
      tool('pdfinfo', ['-'], await print(CHART, 'pdf', settings)),
    )
    expect((widthPt * 25.4) / 72).toBeCloseTo(preset.widthMm, 1)

    const png = await print(CHART, 'png', settings)
    expect(png.readUInt32BE(16)).toBe(5 * preset.widthMm)
    expect(png.readUInt32BE(png.indexOf('pHYs') + 4)).toBe(5000)

    const [, widthMm, units] = /width="([\d.]+)mm".*?viewBox="0 0 (\d+)/.exec(await svgOf(CHART, settings))
    expect(Number(widthMm)).toBe(preset.widthMm)
    expect((11 * widthPt) / units).toBeCloseTo(preset.fontPt, 1)
  }
})

test('an SVG keeps to what Word draws, and names a common font on every text', async () => {
  for (const figure of [MAP, CHART]) {
    const svg = await svgOf(figure, { language: 'ja' })
    expect(svg).not.toMatch(/<style|<pattern|<filter|<tspan|currentColor|paint-order|\dem"|NaN|undefined/)
    expect(svg).toMatch(/textLength="[\d.]+"[^>]*>模擬データ/)
    expect(svg).toMatch(/font-family="Arial[^"]*BIZ UDPGothic[^>]*>[^<]*\(dB/)
    const texts = svg.match(/<text [^>]*>/g)
    expect(texts.length).toBeGreaterThan(10)
    for (const text of texts) expect(text).toMatch(/font-family="(Arial|'BIZ UDPGothic', 'Yu Gothic')/)
  }
})

test('with outlined text an SVG shows its letters on a machine that has no font', async () => {
  const inked = (svg) => render(svg).pixels.filter((byte) => byte < 128).length
  const outlined = await svgOf(CHART, { language: 'ja', outlineText: true })
  expect(outlined).not.toContain('<text')
  expect(inked(outlined)).toBeGreaterThan(inked(await svgOf(CHART, { language: 'ja' })) + 2000)
})

test('a map is north up and east right, in the colours of its colour bar', async () => {
  const { pixels, width, height } = render(await svgOf(MAP))
  const at = (across, down) => {
    const pixel = Math.round(down * height) * width + Math.round(across * width)
    return [...pixels.subarray(4 * pixel, 4 * pixel + 3)]
  }
  const corners = [at(0.15, 0.25), at(0.65, 0.25), at(0.15, 0.7), at(0.65, 0.7)]
  expect(corners).toEqual([-120, -110, -90, -80].map(colourer(SCALE)))
})

test('a greyscale figure has no colour anywhere', async () => {
  for (const figure of [MAP, CHART]) {
    const { pixels } = render(await svgOf(figure, { greyscale: true, outlineText: true }))
    expect(pixels.some((byte, at) => at % 4 < 2 && Math.abs(byte - pixels[at + 1]) > 1)).toBe(false)
  }
})

test('greyscale writes the sign of an error into its cell', async () => {
  const at = { east: [5, 15, 25], north: [5, 5, 5] }
  const marks = [{ kind: 'cells', at, sizeM: 10, values: [-3.21, 0.5, 4] }]
  const errors = {
    ...MAP,
    marks,
    legend: { ...MAP.legend, scale: { ramp: 'diverging', low: -5, high: 5 } },
  }
  expect(await svgOf(errors, { greyscale: true })).toContain('>−3.2<')
})

test('a colour bar is pointed only at an end that the values pass', async () => {
  const pointedTop = /d="M0,8L5,0L10,8L/
  const legend = { ...MAP.legend, scale: { ...SCALE, high: -85 } }
  expect(await svgOf({ ...MAP, legend })).toMatch(pointedTop)
  expect(await svgOf(MAP)).not.toMatch(pointedTop)
})

test('a station outside the frame is pointed to, with its distance', async () => {
  const focus = [
    [980, -20],
    [1020, 20],
  ]
  expect(await svgOf({ ...MAP, marks: [], legend: undefined, focus })).toContain('Station, 970 m')
})

test('only simulated data is labelled simulated', async () => {
  expect(await svgOf(CHART)).toContain('Simulated data')
  expect(await svgOf(CHART, {}, { ...CONTEXT, simulated: false })).not.toContain('Simulated')
  expect(await svgOf({ ...CHART, schematic: true })).not.toContain('Simulated')
})

test('a long credit is wrapped and not cut short', async () => {
  const credit = `${'Footprints by the city survey office, '.repeat(4)}last words`
  const lines = (await svgOf(MAP, {}, { ...CONTEXT, buildingCredits: [credit] })).match(
    /(?<=preserve">)[^<]*/g,
  )
  expect(lines.join(' ')).toContain(credit)
})

test('the same figure gives the same bytes every time', async () => {
  for (const format of ['svg', 'pdf', 'png']) {
    expect((await print(CHART, format, { dpi: 100 })).equals(await print(CHART, format, { dpi: 100 }))).toBe(
      true,
    )
  }
})

test('marks that lie far off the page do not stop a PNG', async () => {
  const axis = { label: '', domain: [0, 1] }
  const marks = [
    line(
      [
        [500, 0],
        [500, 1],
      ],
      { colour: 'black', dash: 'none' },
    ),
  ]
  const chart = {
    ...CHART,
    chart: () => ({ description: '', x: axis, y: axis, marks }),
  }
  const far = [
    { kind: 'polygons', polygons: [square(-9000, -9000, 40), square(9000, 9000, 40)], fill: 'hatch' },
  ]
  const map = {
    ...MAP,
    marks: far,
    focus: [
      [0, 0],
      [20, 20],
    ],
  }
  for (const figure of [chart, map])
    expect((await print(figure, 'png', { dpi: 127 })).readUInt32BE(16)).toBe(425)
})

test('a PNG too large for memory is refused with its remedy', async () => {
  await expect(print(CHART, 'png', { widthMm: 500, fontPt: 40, dpi: 1200 })).rejects.toThrow(
    /Lower the width or the dpi/,
  )
})

test('categories print in their own colours with nothing between them, and are named in the key', async () => {
  const categories = [
    { label: 'North <gate>', colour: [200, 0, 0] },
    { label: notice('map.station'), colour: [0, 200, 0] },
    { label: 'South', colour: [0, 0, 200] },
  ]
  const values = Float32Array.from({ length: 1600 }, (_, pixel) => (pixel < 800 ? 0 : 2))
  const map = {
    ...MAP,
    marks: [{ ...MAP.marks[0], values }],
    legend: { ...MAP.legend, scale: { categories } },
  }
  const svg = await svgOf(map)
  expect(svg).toContain('North &lt;gate&gt;')
  const { pixels, width, height } = render(svg)
  const column = Array.from(
    { length: Math.round(0.6 * height) },
    (_, row) => 4 * (Math.round(0.2 * height + row) * width + Math.round(0.3 * width)),
  )
  const colours = new Set(column.map((at) => pixels.subarray(at, at + 3).join()))
  expect(colours).toContain('200,0,0')
  expect(colours).toContain('0,0,200')
  expect(colours).not.toContain('0,200,0')
})

test('an image keeps its own colours, and loses them in greyscale', async () => {
  const rgba = Uint8ClampedArray.from({ length: 6400 }, (_, at) => [250, 100, 0, 255][at % 4])
  const map = { ...MAP, legend: undefined, marks: [{ kind: 'image', grid: MAP.marks[0].grid, rgba }] }
  async function colourOf(greyscale) {
    const { pixels, width, height } = render(await svgOf(map, { greyscale }))
    const at = 4 * (Math.round(0.3 * height) * width + Math.round(0.3 * width))
    return [...pixels.subarray(at, at + 3)]
  }
  expect(await colourOf(false)).toEqual([250, 100, 0])
  expect(await colourOf(true)).toEqual([134, 134, 134])
})

/** Each text of an SVG, with where it stands in its own group. */
const textsOf = (svg) =>
  [...svg.matchAll(/<text([^>]*)>([^<]*)</g)].map(([, attributes, text]) => {
    const number = (name) => Number(new RegExp(` ${name}="([^"]*)"`).exec(attributes)?.[1])
    return { text, x: number('x'), y: number('y'), width: number('textLength') }
  })

/** The level falls by 1 dB every 10 m eastwards, and is −100 dBm at the station. */
const SLOPE = {
  ...MAP,
  origin: STATION,
  marks: [{ ...MAP.marks[0], values: Array.from({ length: 1600 }, (_, pixel) => -80.5 - (pixel % 40)) }],
}

test('contours and coordinate ticks are labelled where their values lie', async () => {
  const texts = textsOf(await svgOf(SLOPE, { contours: true, coordinates: true }))
  const xOf = (label) => texts.find(({ text }) => text === label).x
  const unitsPerM = (xOf('−110') - xOf('−90')) / 200
  expect(unitsPerM).toBeGreaterThan(0.5)
  const ticks = texts.filter(({ text }) => /^115\.\d{3}° E$/.test(text))
  expect(ticks.length).toBeGreaterThan(1)
  for (const { text, x } of ticks) {
    const [eastM] = new LocalFrame(STATION).toLocal(STATION.lat, parseFloat(text))
    expect((x - xOf('−100')) / unitsPerM).toBeCloseTo(eastM, 0)
  }
  expect(texts.filter(({ text }) => /^31\.\d{3}° S$/.test(text)).length).toBeGreaterThan(1)
  expect(textsOf(await svgOf(SLOPE)).filter(({ text }) => text === '−100')).toHaveLength(1)
})

test.each([40, 400])(
  'of %i crowded numbers none covers another, and any left out are counted',
  async (count) => {
    const labels = Array.from({ length: count }, (_, at) => ({
      text: `${1001 + at}`,
      at: [60 + (at % 5) * 8, (at % 24) * 2],
    }))
    const svg = await svgOf({ ...SLOPE, marks: [...SLOPE.marks, { kind: 'labels', labels }] })
    const texts = textsOf(svg).filter(({ text }) => /^1\d{3}$/.test(text))
    const omitted = Number(/No room for (\d+)/.exec(svg)?.[1] ?? 0)
    expect([texts.length + omitted, omitted > 0]).toEqual([count, count === 400])
    const covers = (a, b) => a !== b && Math.abs(a.x - b.x) < a.width && Math.abs(a.y - b.y) < 8.5
    expect(texts.filter((a) => texts.some((b) => covers(a, b)))).toEqual([])
  },
)

test('stations that stand together are all named', async () => {
  const stations = ['Alpha', 'Bravo', 'Charlie', 'Delta', 'Echo', 'Foxtrot'].map((label, at) => ({
    name: label,
    label,
    position: new LocalFrame(STATION).toLatLon(4 * at, 5 * (at % 2)),
  }))
  const texts = textsOf(await svgOf({ ...SLOPE, network: true }, {}, { ...CONTEXT, stations }))
  expect(texts.map(({ text }) => text)).toEqual(expect.arrayContaining(stations.map(({ label }) => label)))
})

test('an area whose heart is under a station still gets its name', async () => {
  const marks = [...SLOPE.marks, { kind: 'labels', labels: [{ text: 'Heart', at: [0, 0] }], optional: true }]
  expect(await svgOf({ ...SLOPE, marks })).toContain('>Heart<')
})

test('the key leaves out a contour that the map does not have', async () => {
  const marks = [...SLOPE.marks, { kind: 'lines', lines: [], label: 'Absent' }]
  expect(await svgOf({ ...SLOPE, marks })).not.toContain('Absent')
})

test('auto’s variogram says how far its line lies from the bins', async () => {
  const chartOf = (factor) => {
    const expected = bins.map((bin) => ({ ...bin, expected: factor * bin.gamma }))
    return svgOf({ ...CHART, chart: (t, style) => variogramChart({ bins, expected }, t, style) })
  }
  expect(await chartOf(1.3)).toContain('The model lies 30% above the bins')
  expect(await chartOf(0.8)).toContain('The model lies 20% below the bins')
  expect(await chartOf(1.05)).not.toContain('The model lies')
})

test('a profile’s buildings are grey in greyscale', async () => {
  const samples = [0, 50, 100].map((distanceM) => ({
    distanceM,
    groundM: 0,
    roofM: 9,
    sightM: 12,
    fresnelM: 1,
  }))
  const profile = { samples, zone: samples, distanceM: 100, freeSpaceDb: 70, diffractionDb: 0, credits: [] }
  const svg = await svgOf(
    { ...CHART, chart: (t, style) => profileChart(profile, t, style) },
    { greyscale: true },
  )
  expect(svg.match(/#[\da-f]{6}/g).filter((colour) => !/#(..)\1\1/.test(colour))).toEqual([])
})

test('panels are lettered, and share one colour bar and one scale bar', async () => {
  const panels = ['C1', 'C2', 'C3'].map((region) => ({
    heading: notice('figure.panelScore', { region, rmse: '4.90' }),
    marks: SLOPE.marks,
  }))
  const svg = await svgOf({ ...SLOPE, marks: [], focus: square(-200, -200, 400)[0], panels })
  const texts = textsOf(svg).map(({ text }) => text)
  expect(texts.filter((text) => text.startsWith('('))).toEqual([
    '(a) C1: 4.90 dB',
    '(b) C2: 4.90 dB',
    '(c) C3: 4.90 dB',
  ])
  expect(texts.filter((text) => /^Estimated RSSI|^\d+ m$/.test(text))).toEqual([
    '100 m',
    'Estimated RSSI (dBm)',
  ])
  expect(svg.match(/<image/g)).toHaveLength(3)
})

test('a name’s emoji, which no bundled font has, are left out of print', () => {
  expect(
    runsOf('🏔️Peak ★ 山頂🇯🇵')
      .map(({ text }) => text)
      .join(''),
  ).toBe('Peak ★ 山頂')
})
