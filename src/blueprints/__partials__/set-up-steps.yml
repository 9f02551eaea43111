      - uses: actions/checkout@<%= toolVersions['actions/checkout'] %>
<%_ if (manager.id === 'pnpm') { _%>
      - uses: pnpm/action-setup@<%= toolVersions['pnpm/action-setup'] %>
<%_ if (!manager.isPinned) { _%>
        with:
          version: <%= manager.version %>
<%_ } _%>
<%_ } else if (manager.id === 'yarn@4') { _%>
      - run: corepack enable
<%_ if (!manager.isPinned) { _%>
      - run: corepack install --global yarn@<%= manager.version %>
<%_ } _%>
<%_ } _%>
      - uses: actions/setup-node@<%= toolVersions['actions/setup-node'] %>
        with:
          cache: <%= manager.command %>
          node-version: <%= toolVersions.node %>
      - run: <%= {
        npm: 'npm ci',
        pnpm: 'pnpm install --frozen-lockfile',
        'yarn@1': 'yarn install --frozen-lockfile',
        'yarn@4': 'yarn install --immutable',
      }[manager.id] %>
