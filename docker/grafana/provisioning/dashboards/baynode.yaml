apiVersion: 1
providers:
  - name: baynode
    type: file
    allowUiUpdates: false
    options:
      path: /etc/grafana/dashboards
