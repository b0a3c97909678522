import './theme/base.css';
import './widgets/controls.css';
import './widgets/surfaces.css';

import { Provider as HintProvider } from '@radix-ui/react-tooltip';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { bridge } from './bridge/index.ts';
import { perform } from './frame/actions.ts';
import { App } from './frame/App.tsx';
import { followService } from './frame/follow-service.ts';
import { followTheme } from './theme/theme.ts';
import { queries } from './service/queries.ts';

followTheme();
void followService().then(() => bridge.onAction(perform));

createRoot(document.getElementById('root') as HTMLElement).render(
  <QueryClientProvider client={queries}>
    <HintProvider delayDuration={350}>
      <App />
    </HintProvider>
  </QueryClientProvider>,
);
