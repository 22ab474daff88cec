import type { Tags } from './makeBuilding'

/** A possible building: unchecked MultiPolygon coordinates, and its tags. */
export interface Shape {
  polygons: unknown
  tags: Tags
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null

/** Every polygon of a GeoJSON document, and the credit that the document asks for. */
export function geoJsonShapes(document: unknown): { shapes: Shape[]; credit: string } {
  const shapes: Shape[] = []
  const waiting: { node: unknown; tags: Tags }[] = [{ node: document, tags: {} }]
  for (const { node, tags } of waiting) {
    if (!isObject(node)) continue
    const children = node.features ?? node.geometries
    if (Array.isArray(children)) for (const child of children) waiting.push({ node: child, tags })
    else if (node.type === 'Polygon') shapes.push({ polygons: [node.coordinates], tags })
    else if (node.type === 'MultiPolygon') shapes.push({ polygons: node.coordinates, tags })
    else if (isObject(node.geometry)) {
      const properties = isObject(node.properties) ? node.properties : {}
      // Some converters keep OpenStreetMap's tags one level down.
      waiting.push({
        node: node.geometry,
        tags: { ...properties, ...(isObject(properties.tags) && properties.tags) },
      })
    }
  }
  const stated = isObject(document) ? (document.attribution ?? document.copyright) : undefined
  return { shapes, credit: typeof stated === 'string' ? stated : '' }
}
