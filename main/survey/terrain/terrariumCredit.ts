import type { Bounds } from '../../../common/geo/polygons'
import { overlapOf } from './mosaic'

const EVERYWHERE = [
  'Mapzen Terrain Tiles',
  '3DEP, GMTED2010 and SRTM data courtesy of the U.S. Geological Survey',
  'ETOPO1: U.S. National Oceanic and Atmospheric Administration',
]

/**
 * The statements that each provider requires, as github.com/tilezen/joerd lists them in docs/attribution.md.
 * A box is wider than its provider's data, since a credit too many does no harm.
 */
const REGIONAL: [reach: Bounds, statement: string][] = [
  [
    [-180, 50, 180, 90],
    'ArcticDEM: DEM(s) were created from DigitalGlobe, Inc., imagery and funded under National Science Foundation awards 1043681, 1559691, and 1542736',
  ],
  [[96, -55, 169, -9], '© Commonwealth of Australia (Geoscience Australia) 2017'],
  [[9, 46, 18, 50], '© offene Daten Österreichs – Digitales Geländemodell (DGM) Österreich'],
  [[-142, 41, -52, 84], 'Contains information licensed under the Open Government Licence – Canada'],
  [
    [-32, 27, 45, 72],
    'Produced using Copernicus data and information funded by the European Union - EU-DEM layers',
  ],
  [[-119, 14, -86, 33], 'Source: INEGI, Continental relief, 2016'],
  [
    [165, -53, 185, -29],
    'Copyright 2011 Crown copyright (c) Land Information New Zealand and the New Zealand Government (All rights reserved)',
  ],
  [[4, 57, 32, 72], '© Kartverket'],
  [[-9, 49, 2, 61], '© Environment Agency copyright and/or database right 2015. All rights reserved'],
]

/** The providers of Terrarium's heights within a box. */
export function terrariumCredit(box: Bounds): string {
  const regional = REGIONAL.filter(([reach]) => overlapOf(box, reach))
  return [...EVERYWHERE, ...regional.map(([, statement]) => statement)].join('; ')
}
