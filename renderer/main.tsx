import { createRoot } from 'react-dom/client'
import './ui/theme.css'
import './ui/controls.css'
import './ui/containers.css'
import { App } from './shell/App'

createRoot(document.getElementById('root')!).render(<App />)
