global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files: [alerts.yaml]

scrape_configs:
  - job_name: baynode
    static_configs:
      - targets: ["bay1:8080", "bay2:8080"]
