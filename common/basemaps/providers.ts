import { tileServerOf } from './tileUrl'

export const PROVIDER_IDS = ['osm', 'gsiStandard', 'gsiPale', 'gsiAerial', 'gsiAerialDimmed'] as const
export type ProviderId = (typeof PROVIDER_IDS)[number]

export interface Credit {
  text: string
  link: string | null
}

export interface Provider {
  /** With {z}, {x} and {y}. */
  url: string
  minZoom: number
  maxZoom: number
  /** In the words that the provider's terms ask for, so never translated. */
  credit: Credit
  aerial?: boolean
  dimmed?: boolean
}

export const OSM_CREDIT = {
  text: '© OpenStreetMap contributors',
  link: 'https://www.openstreetmap.org/copyright',
}
const GSI_CREDIT = { text: '地理院タイル', link: 'https://maps.gsi.go.jp/development/ichiran.html' }

/** The only addresses that the desktop app hands to the system's browser. */
export const CREDIT_LINKS = [OSM_CREDIT.link, GSI_CREDIT.link]

function gsi(layer: string, extension: string): Provider {
  const url = `https://cyberjapandata.gsi.go.jp/xyz/${layer}/{z}/{x}/{y}.${extension}`
  return { url, minZoom: 2, maxZoom: 18, credit: GSI_CREDIT }
}

export const PROVIDERS: Record<ProviderId, Provider> = {
  osm: { url: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png', minZoom: 0, maxZoom: 19, credit: OSM_CREDIT },
  gsiStandard: gsi('std', 'png'),
  gsiPale: gsi('pale', 'png'),
  gsiAerial: { ...gsi('seamlessphoto', 'jpg'), aerial: true },
  gsiAerialDimmed: { ...gsi('seamlessphoto', 'jpg'), aerial: true, dimmed: true },
}

/** A server that the user typed. Without a credit of their own it gets its owner's, or else its name. */
export function xyzProvider({
  url,
  credit,
  maxZoom,
}: {
  url: string
  credit: string
  maxZoom: number
}): Provider {
  const owner = Object.values(PROVIDERS).find((known) =>
    `.${tileServerOf(url)}`.endsWith(`.${tileServerOf(known.url)}`),
  )
  const usual = owner?.credit ?? { text: tileServerOf(url), link: null }
  return { url, minZoom: 0, maxZoom, credit: credit ? { ...usual, text: credit } : usual }
}
