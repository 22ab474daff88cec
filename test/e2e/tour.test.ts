import { expect, test } from 'vitest'
import { openWindow, seriousViolations, settle } from '../support/window'

const SMALLEST = { width: 1024, height: 680 }

/** Text that its own box cuts off without an ellipsis, and panels that would scroll sideways. */
function clipped(page) {
  return page.evaluate(() =>
    Array.from(
      document.querySelectorAll('button, th, h2, .segmented, .field-label, .side-panel, .dock, .header'),
    )
      .filter((element) => element.checkVisibility() && element.scrollWidth > element.clientWidth + 1)
      .filter((element) => getComputedStyle(element).textOverflow !== 'ellipsis')
      .map((element) => `clipped ${element.className}: ${element.textContent.slice(0, 60)}`),
  )
}

test.each([
  ['en-US', 'light', 'Open the example', ['Analyse', 'Plan'], 'Example campus (simulated)'],
  ['ja-JP', 'dark', 'サンプルを開く', ['解析', '計画'], 'サンプルのキャンパス (模擬)'],
])(
  'in %s and the %s theme, no screen has a serious axe violation, clipped text or a narrow map',
  async (locale, colorScheme, example, withRails, projectName) => {
    const { page } = await openWindow({ locale, colorScheme })
    await page.setViewportSize(SMALLEST)
    const findings = []
    async function visitAll(tabs) {
      expect(await page.locator(tabs).count()).toBeGreaterThanOrEqual(4)
      for (const tab of await page.locator(tabs).all()) {
        await tab.click()
        await settle(page)
        const screen = await tab.innerText()
        const { width } = await page.locator('.map').boundingBox()
        if (width < SMALLEST.width / 2) findings.push(`${screen}: the map is ${width} px wide`)
        findings.push(
          ...[...(await seriousViolations(page)), ...(await clipped(page))].map(
            (finding) => `${screen}: ${finding}`,
          ),
        )
      }
    }

    await visitAll('.workspaces button')
    await page.getByText(example, { exact: true }).last().click()
    await page.locator('.side-panel .facts').waitFor()
    expect(await page.locator('.project-name').innerText()).toBe(projectName)
    await visitAll('.workspaces button')
    for (const name of withRails) {
      await page.locator('.workspaces').getByRole('button', { name }).click()
      await visitAll('.rail button')
    }
    expect(findings).toEqual([])
  },
  600_000,
)
