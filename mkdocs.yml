site_name: baynode
site_description: An IEC 61850 substation protection node
site_dir: build/manual
use_directory_urls: false  # so that the site also opens from a folder
hooks: [manual/hooks.py]

theme:
  name: material
  font: false  # it would come from a public server
  features: [navigation.sections, navigation.footer, content.code.copy]
extra:
  generator: false
extra_javascript: [assets/mermaid.js]

markdown_extensions:
  - toc:
      permalink: true
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}  # the anchors that GitHub makes
  - pymdownx.highlight
  - pymdownx.superfences:
      custom_fences:
        - name: mermaid
          class: mermaid
          format: !!python/name:pymdownx.superfences.fence_code_format

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

nav:
  - index.md
  - Tutorials:
      - A line bay: getting-started.md
      - A transformer bay: tutorials/transformer-bay.md
      - adding-a-node.md
  - How-to guides:
      - Run a type test: typetest.md
      - Test a relay: testing-a-relay.md
      - Simulate a network: scenarios.md
      - Configure from SCL: scl.md
      - Control a bay: control.md
      - Monitor a node: monitoring.md
      - Deploy in containers: containers.md
  - Reference:
      - ansi-numbers.md
      - Functions:
          - What all functions share: protection.md
          - Overcurrent: functions/overcurrent.md
          - Direction: functions/direction.md
          - Distance: functions/distance.md
          - Pilot schemes: functions/pilot-schemes.md
          - Fault location: functions/location.md
          - Differential: functions/differential.md
          - The breaker: functions/breaker.md
          - functions/voltage-and-frequency.md
          - Thermal overload: functions/thermal.md
          - functions/machines.md
          - functions/capacitor-banks.md
          - functions/metering.md
      - bay-file.md
      - settings.md
      - commands.md
      - records.md
      - interoperability.md
      - limits.md
      - glossary.md
  - Explanation:
      - Special lines: functions/special-lines.md
      - functions/converters.md
      - security.md
      - performance.md
      - architecture.md
