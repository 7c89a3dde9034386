# Two bays at the ends of a simulated line, and their monitoring. See docs/containers.md.

x-confined: &confined
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  logging:
    driver: json-file
    options: {max-size: 10m, max-file: "3"}

x-node: &node
  <<: *confined
  image: ${BAYNODE_IMAGE:-baynode:local}
  cap_add: [NET_RAW, SYS_NICE, IPC_LOCK]
  # The entry point sets no-new-privileges itself. Some engines would otherwise keep these from the user.
  security_opt: []
  tmpfs: ["/tmp:size=64m,mode=1777"]

x-bay: &bay
  <<: *node
  environment:
    BAYNODE_INTERFACE: bus*
    BAYNODE_MQTT: mqtt://mosquitto
  networks: [process-bus, station]

services:
  bay1:
    <<: *bay
    volumes: ["./bays/bay1.toml:/etc/baynode/bay.toml:ro", "bay1:/var/lib/baynode"]
    ports: ["127.0.0.1:${BAY1_PORT:-8081}:8080"]

  bay2:
    <<: *bay
    volumes: ["./bays/bay2.toml:/etc/baynode/bay.toml:ro", "bay2:/var/lib/baynode"]
    ports: ["127.0.0.1:${BAY2_PORT:-8082}:8080"]

  testset:
    <<: *node
    cap_add: [NET_RAW, SYS_NICE]
    command:
      - inject
      - /etc/baynode/line.toml
      - --interface=bus*
      - --no-simulation  # the bays are to be in service, and this network has no real one
      - --repeat=0
      - --every-s=${FAULT_INTERVAL_S:-30}
      - --json
    healthcheck: {disable: true}
    networks: [process-bus]
    volumes: ["./bays:/etc/baynode:ro"]

  mosquitto:
    <<: *confined
    image: ${MOSQUITTO_IMAGE:-eclipse-mosquitto:2.0.21}
    user: "1883:1883"
    networks: [station]
    volumes: ["./mosquitto.conf:/mosquitto/config/mosquitto.conf:ro", "mosquitto:/mosquitto/data"]

  prometheus:
    <<: *confined
    image: ${PROMETHEUS_IMAGE:-prom/prometheus:v3.5.0}
    command:
      - --config.file=/etc/prometheus/prometheus.yaml
      - --storage.tsdb.path=/prometheus
      - --storage.tsdb.retention.size=2GB
    networks: [station]
    volumes: ["./prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    ports: ["127.0.0.1:${PROMETHEUS_PORT:-9090}:9090"]

  grafana:
    <<: *confined
    image: ${GRAFANA_IMAGE:-grafana/grafana:11.6.3}
    environment:
      # Anyone may look, and there is no account to log in to. compose.admin.yaml adds one.
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_ANONYMOUS_ORG_ROLE: Viewer
      GF_AUTH_BASIC_ENABLED: "false"
      GF_AUTH_DISABLE_LOGIN_FORM: "true"
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/station.json
    networks: [station]
    tmpfs: ["/tmp:mode=1777"]
    volumes:
      - ./grafana/provisioning/dashboards:/etc/grafana/provisioning/dashboards:ro
      - ./grafana/provisioning/datasources:/etc/grafana/provisioning/datasources:ro
      - ./grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    ports: ["127.0.0.1:${GRAFANA_PORT:-3000}:3000"]

networks:
  process-bus:
    internal: true
    driver_opts:
      # Its interfaces are bus0, bus1 and so on, so the order in which networks are attached does not matter.
      com.docker.network.container_iface_prefix: bus
  station: {}

volumes:
  bay1: {}
  bay2: {}
  grafana: {}
  mosquitto: {}
  prometheus: {}
