import type { Messages } from '../Message'

export const buildingMessages = {
  'buildings.footprints': { en: 'Footprints', ja: '建物の外形' },
  'buildings.draw': { en: 'Draw', ja: '描く' },
  'buildings.drawHint': { en: 'Draw the building’s outline.', ja: '建物の外形を描きます。' },
  'buildings.empty': {
    en: 'Import footprints from GeoJSON, OpenStreetMap XML or CityGML, or draw them on the map.',
    ja: 'GeoJSON、OpenStreetMap XML、CityGML から建物の外形を読み込むか、マップ上に描いてください。',
  },
  'buildings.count': {
    en: '{count} {count|building|buildings}. Click one on the map to name or remove it.',
    ja: '建物 {count} 棟。マップ上でクリックすると名前の変更や削除ができます。',
  },
  'buildings.show': { en: 'Show on every map', ja: 'すべてのマップに表示' },
  'buildings.unknownHeight': { en: 'Unknown', ja: '不明' },
  'buildings.noName': { en: 'Unnamed building', ja: '名前のない建物' },
  'buildings.remove': { en: 'Remove this building', ja: 'この建物を削除' },
  'buildings.removeAll': { en: 'Remove all buildings', ja: 'すべての建物を削除' },
  'buildings.removeText': {
    en: 'This removes {count} {count|building|buildings} from the project.',
    ja: 'プロジェクトから建物 {count} 棟を削除します。',
  },
  'buildings.shadows': { en: "Cells in a building's shadow", ja: '建物の影に入るセル' },
  'buildings.shadowedCount': {
    en: 'For {cells} of {of} cells, the path to the station crosses a building.',
    ja: '{of} セル中 {cells} セルで、固定局への経路が建物を横切ります。',
  },
  'buildings.shadowedKey': {
    en: 'They are ringed in orange on the map.',
    ja: 'マップ上ではオレンジの輪で示します。',
  },
  'buildings.experiment': { en: 'Experiment behind every building', ja: '建物ごとの評価実験' },
  'buildings.method': {
    en: 'Behind each building, the cells within {hidden} m of the wall are hidden. They are predicted from the cells within {observed} m that the building shadows, from those it leaves clear, and from both.',
    ja: '各建物の背後で、壁から {hidden} m 以内のセルを隠します。壁から {observed} m 以内のセルのうち、その建物の影のセル、影でないセル、その両方からそれぞれ推定します。',
  },
  'buildings.run': { en: 'Run for all buildings', ja: 'すべての建物で実行' },
  'buildings.job': { en: 'Running every building', ja: '建物ごとに実験しています' },
  'buildings.results': { en: 'Results', ja: '結果' },
  'buildings.stale': {
    en: 'The data or the settings have changed since this run. Run it again.',
    ja: '実行後にデータまたは設定が変わりました。もう一度実行してください。',
  },
  'buildings.needed': {
    en: 'There are no buildings. Import or draw their footprints first.',
    ja: '建物がありません。先に外形を読み込むか描いてください。',
    cli: 'There are no buildings. Give their footprints with --buildings FILE.',
  },
  'buildings.noneEligible': {
    en: 'No building has {cells} cells in its shadow within {metres} m of its wall. Walk closer behind the buildings, or lower the minimum packets.',
    ja: '壁から {metres} m 以内の影に {cells} セル以上ある建物がありません。建物の背後を詳しく測定するか、最小パケット数を下げてください。',
  },
  'buildings.unnamed': { en: 'No. {number}', ja: '建物 {number}' },
  'buildings.region.shadowed': { en: 'Shadowed', ja: '影' },
  'buildings.region.clear': { en: 'Clear', ja: '影の外' },
  'buildings.region.combined': { en: 'Combined', ja: '両方' },
  'buildings.column.building': { en: 'Building', ja: '建物' },
  'buildings.column.hidden': { en: 'Hidden cells', ja: '評価セル数' },
  'buildings.column.rmse': { en: '{region} RMSE (dB)', ja: '{region} RMSE (dB)' },
  'buildings.column.from': { en: 'From (m)', ja: '下限 (m)' },
  'buildings.column.to': { en: 'To (m)', ja: '上限 (m)' },
  'buildings.tableNote': {
    en: 'A dash is a region that could not be fitted, usually for too few cells. {skipped} {skipped|building has|buildings have} too few cells behind to be tested.',
    ja: '「–」は推定できなかった観測エリアです (多くはセル不足)。背後のセルが少ない {skipped} 棟は対象外です。',
  },
  'buildings.regionsTitle': { en: 'Scores of every building and region', ja: '建物・観測エリアごとの誤差' },
  'buildings.byWall': { en: 'Error against distance to the wall', ja: '壁からの距離と誤差' },
  'buildings.byWallNote': {
    en: 'Pooled over the buildings whose three regions could all be fitted, where there are any.',
    ja: '3 つの観測エリアすべてで推定できた建物があれば、それらのみを集計しています。',
  },
  'buildings.axis.wall': { en: 'Distance to the wall (m)', ja: '壁からの距離 (m)' },
  'buildings.column.number': { en: 'No. on the map', ja: '図中の番号' },
  'buildings.errorsCaption': {
    en: 'The numbers are those of the table of buildings.',
    ja: '番号は建物の表に対応します。',
  },
  'buildings.errors': {
    en: 'Error behind each building, from the combined region',
    ja: '各建物の背後の誤差 (両方の観測エリアから推定)',
  },
} as const satisfies Messages
