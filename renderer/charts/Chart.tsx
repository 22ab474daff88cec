import { plot } from '@observablehq/plot'
import { useLayoutEffect, useRef, useState } from 'react'
import { FONT_SIZE, windowStyle } from '../../common/charts/ChartStyle'
import { framedChart, type ChartOf } from '../../common/charts/framedChart'
import { useT, useTheme } from '../appearance'
import './chart.css'

const MIN_WIDTH = 160

/** A chart as wide as its container. It is drawn again when `data` is another object, so memoise that. */
export function Chart<Data>({ of: chart, data }: { of: ChartOf<Data>; data: Data }) {
  const t = useT()
  const theme = useTheme()
  const container = useRef<HTMLDivElement>(null)
  const [width, setWidth] = useState(0)

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry!.contentRect.width)))
    observer.observe(container.current!)
    return () => observer.disconnect()
  }, [])

  useLayoutEffect(() => {
    if (width < MIN_WIDTH) return
    const style = windowStyle(width, theme)
    const svg = plot(framedChart(chart(data, t, style), style))
    // The content security policy refuses Plot's style sheet. chart.css stands in for it.
    svg.querySelector('style')?.remove()
    svg.removeAttribute('font-family')
    svg.setAttribute('font-size', String(FONT_SIZE))
    svg.setAttribute('role', 'img')
    // The chart is one image with one description. A label on a part with no role is invalid ARIA.
    for (const part of svg.querySelectorAll('[aria-label]')) part.removeAttribute('aria-label')
    container.current!.replaceChildren(svg)
  }, [chart, data, t, theme, width])

  return <div ref={container} className="chart" />
}
