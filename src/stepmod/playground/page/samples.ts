import type { Example } from '../protocol.js';

export const samples: Readonly<Record<string, Example>> = {
  'Change a call': {
    input:
      'function onSave(name, data) {\n  // Tell the team\n  track(name, data);\n}\n',
    language: 'js',
    operation: 'replace',
    wanted:
      'function onSave(name, data) {\n  // Tell the team\n  analytics.send({ name, data });\n}\n',
  },
  'Replace a component': {
    input:
      "import { PrimaryButton } from '@my-ui/kit';\n\n<PrimaryButton onClick={save}>Save</PrimaryButton>;\n",
    language: 'tsx',
    operation: 'replace',
    wanted:
      'import { Button } from \'@my-ui/kit\';\n\n<Button kind="primary" onClick={save}>Save</Button>;\n',
  },
  'Update a template': {
    input: '{{user-card user=this.user size="small"}}\n',
    language: 'hbs',
    operation: 'replace',
    wanted: '<UserCard @user={{this.user}} @size="small" />\n',
  },
  'Remove logging': {
    input: "console.log('here', value);\n",
    language: 'js',
    operation: 'remove',
    wanted: '',
  },
  'Add a statement': {
    input: 'const server = createServer(app);\n',
    language: 'ts',
    operation: 'insertAfter',
    wanted: 'server.setTimeout(5000);\n',
  },
};
