import type { Messages } from '../Message'

export const drawingMessages = {
  'drawing.how': {
    en: '{what} Click each corner, then the first again. Or use the arrow keys, Space and Enter.',
    ja: '{what}頂点を順に、最後に始点をクリック (または矢印キー・Space・Enter)。',
  },
  'drawing.reshapeHow': {
    en: 'Drag a corner, or a midpoint for a new one. Right-click removes a corner. Click another part or a hole to edit it. Esc finishes.',
    ja: '頂点をドラッグして動かし、中点をドラッグして追加します。右クリックで頂点を削除、別の部分や穴はクリックで選択、Esc で終了します。',
  },
  'drawing.crossed': {
    en: 'The outline crosses itself. Take corners back with Ctrl+Z, or start again with Esc.',
    ja: '輪郭が自己交差しています。Ctrl+Z で頂点を戻すか、Esc でやり直してください。',
  },
  'drawing.holeOutside': {
    en: 'A hole must lie wholly inside the shape. Draw it again, or drag the corners of the outline instead.',
    ja: '穴は図形の内側に収まる必要があります。描き直すか、輪郭の頂点を動かしてください。',
  },
  'drawing.cornersHow': {
    en: 'One corner on each line, as latitude, longitude. An empty line starts another part, or a hole if it lies inside the part before.',
    ja: '1 行に 1 頂点を「緯度, 経度」で入力します。空行の後は別の部分になり、直前の部分の内側にあれば穴になります。',
  },
  'drawing.badCorner': {
    en: 'Line {line} is not a position. Enter latitude then longitude in decimal degrees, such as 34.746, 136.525.',
    ja: '{line} 行目は座標ではありません。緯度、経度の順に十進度で入力してください (例: 34.746, 136.525)。',
  },
  'drawing.tooFewCorners': {
    en: 'The outline that ends on line {line} needs at least three corners.',
    ja: '{line} 行目で終わる輪郭には頂点が 3 つ以上必要です。',
  },
  'drawing.apply': { en: 'Apply', ja: '適用' },
} as const satisfies Messages
