import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { chromium, type Page } from 'playwright-core'
import { expect, onTestFinished, TestRunner } from 'vitest'
import { BROWSER_FLAGS, findChromium } from './chromium'
import { scratchFolder } from './scratch'
import { startServe } from './server'

/** One for each worker, so that its shaders are compiled once. It ends with the worker, whose pipe it reads. */
let browser

/**
 * The built window in Chromium at 1366×768, on a real `kagemap serve`. The test fails if the page throws,
 * logs an error or asks for anything but its own server.
 */
export async function openWindow({
  project = '',
  locale = 'en-US',
  colorScheme = 'light',
  home = scratchFolder(),
} = {}) {
  TestRunner.getCurrentTest().context.skip(!findChromium(), 'no Chromium, Chrome or Edge was found')
  const server = await startServe(project ? [project] : [], home)
  const url = server.url.href
  browser ??= chromium.launch({
    executablePath: findChromium(),
    args: [...BROWSER_FLAGS, '--webgl-antialiasing-mode=none'],
  })
  const context = await (
    await browser
  ).newContext({
    viewport: { width: 1366, height: 768 },
    // WebGL in software pays for each pixel.
    deviceScaleFactor: 0.5,
    locale,
    colorScheme,
    reducedMotion: 'reduce',
  })
  onTestFinished(() => context.close())
  const page = await context.newPage()
  page.setDefaultTimeout(60_000)

  const problems = []
  page.on('pageerror', (error) => problems.push(error.stack))
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()))
  page.on('request', (request) => {
    const target = new URL(request.url())
    if (target.protocol.startsWith('http') && target.host !== new URL(url).host)
      problems.push(`requested ${target.href}`)
  })
  onTestFinished(() => expect(problems).toEqual([]))

  await page.goto(url)
  await page.locator('.map').waitFor({ state: 'attached' })
  const button = (name) => page.getByRole('button', { name, exact: true })
  return { page, button, home, url, server, problems }
}

/** Waits until no background job is running and the map has drawn the result. */
export async function settle(page: Page) {
  await page.waitForFunction(() => !document.querySelector('.job, [aria-busy="true"]'))
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
}

/** Opens the example project and waits for its fit. */
export async function openExample(page: Page) {
  await page.locator('.welcome-choice').nth(1).click()
  await page.locator('.side-panel .facts').waitFor()
  await settle(page)
}

/** Answers the file chooser that `click` opens. */
export async function chooseFiles(page: Page, click: () => Promise<unknown>, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click()])
  await chooser.setFiles(files)
}

/** Drops files on the window, each given as its name and its content. */
export async function dropFiles(page: Page, ...files: [string, string | Buffer][]) {
  await page.evaluate(
    (encoded) => {
      const dataTransfer = new DataTransfer()
      for (const [name, base64] of encoded)
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name))
      window.dispatchEvent(new DragEvent('drop', { dataTransfer }))
    },
    files.map(([name, content]) => [name, Buffer.from(content).toString('base64')]),
  )
}

/** The name and bytes of the download that `click` starts. */
export async function download(page: Page, click: () => Promise<unknown>) {
  const [file] = await Promise.all([page.waitForEvent('download'), click()])
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) }
}

/** A point on the map, as shares of its width and height. */
export async function mapPoint(page: Page, across = 0.5, down = 0.5): Promise<[number, number]> {
  const { x, y, width, height } = await page.locator('.map').boundingBox()
  return [x + width * across, y + height * down]
}

/** The share of the middle of the map that shows a colour and not a grey, judged from a screenshot. */
export async function colouredShare(page: Page) {
  const [[x, y], [right, bottom]] = [await mapPoint(page, 0.2, 0.15), await mapPoint(page, 0.8, 0.8)]
  const png = await page.screenshot({ clip: { x, y, width: right - x, height: bottom - y } })
  return page.evaluate(async (base64) => {
    const image = await createImageBitmap(
      new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]),
    )
    const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d')
    canvas.drawImage(image, 0, 0)
    const { data } = canvas.getImageData(0, 0, image.width, image.height)
    let coloured = 0
    for (let at = 0; at < data.length; at += 4) {
      const pixel = [data[at], data[at + 1], data[at + 2]]
      if (Math.max(...pixel) - Math.min(...pixel) > 35) coloured++
    }
    return coloured / (data.length / 4)
  }, png.toString('base64'))
}

/** axe's serious and critical findings on the page as it stands. */
export async function seriousViolations(page: Page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'))
  const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false }))
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`))
}
