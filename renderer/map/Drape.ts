import { LayerExtension, type Layer } from '@deck.gl/core'
import { mercator } from '../../common/basemaps/tileUrl'
import { geoBounds, geoGridOf } from '../../common/geo/GeoGrid'
import type { Relief } from '../../common/map/terrainMaps'
import { GridPicture } from './layers/gridLayer'

type Device = Layer['context']['device']

/** The ground's mesh and a layer's differ a little, so layers are depth-tested as if this share nearer. */
const NEARER = 0.05

/** In deck.gl's common space, where the Mercator world is 512 wide and north is up. */
const commonOf = (lon: number, lat: number) => mercator([lon, -lat], 512)

/** Lifts every vertex of a layer by the height of the ground beneath it, so that no layer need know of terrain. */
export class Drape extends LayerExtension<{ relief: Relief }> {
  static override extensionName = 'Drape'
  private readonly textures = new Map<Device, ReturnType<Device['createTexture']>>()

  override equals(other: LayerExtension): boolean {
    return this === other
  }

  override getShaders(extension: this) {
    const { grid } = extension.opts.relief
    const { columns, rows } = grid
    const [west, south, east, north] = geoBounds(geoGridOf(grid))
    const [[left, top], [right, bottom]] = [commonOf(west, north), commonOf(east, south)]
    const vec2 = (x: number, y: number) => `vec2(${x.toExponential()}, ${y.toExponential()})`
    const drape = {
      name: 'drape',
      vs: `
uniform highp sampler2D drape_heights;
float drape_at(ivec2 pixel) { return texelFetch(drape_heights, min(pixel, ivec2(${columns - 1}, ${rows - 1})), 0).r; }
float drape_height(vec2 fromCorner) {
  vec2 place = fromCorner * ${vec2(columns / (right - left), rows / (bottom - top))} - 0.5;
  place = clamp(place, vec2(0.0), ${vec2(columns - 1, rows - 1)});
  ivec2 pixel = ivec2(place);
  vec2 share = fract(place);
  return mix(
    mix(drape_at(pixel), drape_at(pixel + ivec2(1, 0)), share.x),
    mix(drape_at(pixel + ivec2(0, 1)), drape_at(pixel + ivec2(1, 1)), share.x),
    share.y);
}
`,
      inject: {
        'vs:DECKGL_FILTER_GL_POSITION': `
  float groundM = drape_height((project.commonOrigin.xy - ${vec2(left, top)}) + geometry.position.xy);
  position += project.viewProjectionMatrix * vec4(0.0, 0.0, project_size(groundM), 0.0);
  vec4 nearer = mix(position, project_common_position_to_clipspace(vec4(project.cameraPosition, 1.0)), ${NEARER});
  position.z = nearer.z / nearer.w * position.w;
`,
      },
      getUniforms: (props: object = {}) => ('drape_heights' in props ? props : {}),
    }
    return { modules: [drape] }
  }

  override draw(this: Layer, _: unknown, extension: Drape): void {
    this.setShaderModuleProps({ drape: { drape_heights: extension.textureOn(this.context.device) } })
  }

  /** The copy of a layer that lies on the ground. Hills hide it, unless it is to stay `inSight`. */
  lay(layer: Layer, inSight: boolean): Layer {
    const { id, extensions, parameters } = layer.props
    return layer.clone({
      // A picture needs a finer mesh to follow the ground, and only a new layer makes one.
      id: layer instanceof GridPicture ? `${id}-draped` : id,
      extensions: [...extensions, this],
      parameters: inSight ? parameters : { ...parameters, depthCompare: 'less-equal' },
    })
  }

  /** It can be drawn with again afterwards. */
  release(): void {
    for (const texture of this.textures.values()) texture.destroy()
    this.textures.clear()
  }

  private textureOn(device: Device) {
    const { grid, heightsM } = this.opts.relief
    const texture =
      this.textures.get(device) ??
      device.createTexture({
        format: 'r32float',
        width: grid.columns,
        height: grid.rows,
        data: heightsM,
        sampler: { minFilter: 'nearest', magFilter: 'nearest', mipmapFilter: 'none' },
      })
    this.textures.set(device, texture)
    return texture
  }
}
