import type { TileAddress } from '../../../common/basemaps/tileUrl'
import type { Basemap } from '../../../common/bridge/basemaps'

export interface TileSource {
  basemap: Omit<Basemap, 'key'>
  tile(address: TileAddress): Promise<Uint8Array | null>
}
