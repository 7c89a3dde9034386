# promtool test rules alerts.test.yaml
# In each case BAY2 stays healthy, and BAY1's trouble begins at one minute.
rule_files: [alerts.yaml]
evaluation_interval: 5s

tests:
  - name: node down
    interval: 5s
    input_series:
      - {series: 'up{job="baynode", instance="bay1:8080"}', values: 1x11 0x23 1x5}
      - {series: 'up{job="baynode", instance="bay2:8080"}', values: 1x41}
    alert_rule_test:
      - {alertname: BaynodeNodeDown, eval_time: 1m10s}
      - alertname: BaynodeNodeDown
        eval_time: 1m15s
        exp_alerts:
          - exp_labels: {job: baynode, instance: "bay1:8080", severity: critical}
            exp_annotations: {summary: "bay1:8080 does not answer, so its bay may be unprotected"}
      - {alertname: BaynodeNodeDown, eval_time: 3m}

  - name: loop stalled
    interval: 5s
    input_series:
      - {series: 'baynode_loop_heartbeat_age_seconds{ied="BAY1"}', values: 0.02x11 4x23 0.02x5}
      - {series: 'baynode_loop_heartbeat_age_seconds{ied="BAY2"}', values: 0.02x41}
    alert_rule_test:
      - {alertname: BaynodeLoopStalled, eval_time: 55s}
      - alertname: BaynodeLoopStalled
        eval_time: 1m
        exp_alerts:
          - exp_labels: {ied: BAY1, severity: critical}
            exp_annotations: {summary: "BAY1: the protection loop is not running"}
      - {alertname: BaynodeLoopStalled, eval_time: 3m}

  - name: not in service
    interval: 5s
    input_series:
      - {series: 'baynode_in_service{ied="BAY1"}', values: 1x11 0x23 1x5}
      - {series: 'baynode_in_service{ied="BAY2"}', values: 1x41}
    alert_rule_test:
      - {alertname: BaynodeNotInService, eval_time: 1m5s}
      - alertname: BaynodeNotInService
        eval_time: 1m10s
        exp_alerts:
          - exp_labels: {ied: BAY1, severity: critical}
            exp_annotations: {summary: "BAY1 is not in service; its /readyz says why"}
      - {alertname: BaynodeNotInService, eval_time: 3m}

  - name: trip
    interval: 5s
    input_series:
      - {series: 'baynode_trips_total{ied="BAY1", ln="PTRC1", ln_class="PTRC"}', values: 0x11 1x90}
      - {series: 'baynode_trips_total{ied="BAY1", ln="PDIS1", ln_class="PDIS"}', values: 0x11 1x90}
      - {series: 'baynode_trips_total{ied="BAY2", ln="PTRC1", ln_class="PTRC"}', values: 3x100}
    alert_rule_test:
      - {alertname: BaynodeTrip, eval_time: 55s}
      - alertname: BaynodeTrip
        eval_time: 1m
        exp_alerts:
          - exp_labels: {ied: BAY1, ln: PTRC1, ln_class: PTRC, severity: critical}
            exp_annotations: {summary: "BAY1: PTRC1 has tripped in the last five minutes"}
      - {alertname: BaynodeTrip, eval_time: 6m10s}

  - name: trip before the first scrape
    interval: 5s
    input_series:
      - {series: 'baynode_trips_total{ied="BAY1", ln="PTRC1", ln_class="PTRC"}', values: _x12 1x90}
      - {series: 'baynode_last_trip_timestamp_seconds{ied="BAY1", ln="PTRC1", ln_class="PTRC"}', values: _x12 58x90}
    alert_rule_test:
      - {alertname: BaynodeTrip, eval_time: 55s}
      - alertname: BaynodeTrip
        eval_time: 1m
        exp_alerts:
          - exp_labels: {ied: BAY1, ln: PTRC1, ln_class: PTRC, severity: critical}
            exp_annotations: {summary: "BAY1: PTRC1 has tripped in the last five minutes"}
      - {alertname: BaynodeTrip, eval_time: 6m10s}

  - name: stream lost
    interval: 5s
    input_series:
      - {series: 'baynode_sv_up{ied="BAY1", stream="local"}', values: 1x11 0x23 1x5}
      - {series: 'baynode_sv_up{ied="BAY2", stream="local"}', values: 1x41}
    alert_rule_test:
      - {alertname: BaynodeStreamLost, eval_time: 1m5s}
      - alertname: BaynodeStreamLost
        eval_time: 1m10s
        exp_alerts:
          - exp_labels: {ied: BAY1, stream: local, severity: critical}
            exp_annotations: {summary: "BAY1: no samples from sv.local"}
      - {alertname: BaynodeStreamLost, eval_time: 3m}

  - name: stream losing samples
    interval: 5s
    input_series:
      - {series: 'baynode_sv_samples_lost_total{ied="BAY1", stream="local"}', values: 0x11 2x90}
      - {series: 'baynode_sv_samples_lost_total{ied="BAY2", stream="local"}', values: 7x100}
    alert_rule_test:
      - {alertname: BaynodeStreamLosingSamples, eval_time: 55s}
      - alertname: BaynodeStreamLosingSamples
        eval_time: 1m
        exp_alerts:
          - exp_labels: {ied: BAY1, stream: local, severity: warning}
            exp_annotations: {summary: "BAY1: sv.local is losing samples"}
      - {alertname: BaynodeStreamLosingSamples, eval_time: 6m10s}

  - name: stream unsynchronised
    interval: 5s
    input_series:
      - {series: 'baynode_sv_synchronisation{ied="BAY1", stream="local"}', values: 2x11 0x23 2x5}
      - {series: 'baynode_sv_synchronisation{ied="BAY2", stream="local"}', values: 2x41}
    alert_rule_test:
      - {alertname: BaynodeStreamUnsynchronised, eval_time: 1m55s}
      - alertname: BaynodeStreamUnsynchronised
        eval_time: 2m
        exp_alerts:
          - exp_labels: {ied: BAY1, stream: local, severity: warning}
            exp_annotations: {summary: "BAY1: the merging unit of sv.local is not synchronised"}
      - {alertname: BaynodeStreamUnsynchronised, eval_time: 3m}

  - name: clock unsynchronised
    interval: 5s
    input_series:
      - {series: 'baynode_clock_synchronised{ied="BAY1"}', values: 1x11 0x23 1x5}
      - {series: 'baynode_clock_synchronised{ied="BAY2"}', values: 1x41}
    alert_rule_test:
      - {alertname: BaynodeClockUnsynchronised, eval_time: 1m55s}
      - alertname: BaynodeClockUnsynchronised
        eval_time: 2m
        exp_alerts:
          - exp_labels: {ied: BAY1, severity: warning}
            exp_annotations: {summary: "BAY1: the host's clock is not synchronised, so event times are uncertain"}
      - {alertname: BaynodeClockUnsynchronised, eval_time: 3m}

  - name: goose lost
    interval: 5s
    input_series:
      - {series: 'baynode_goose_up{ied="BAY1", subscription="far"}', values: 1x11 0x23 1x5}
      - {series: 'baynode_goose_up{ied="BAY2", subscription="far"}', values: 1x41}
    alert_rule_test:
      - {alertname: BaynodeGooseLost, eval_time: 1m}
      - alertname: BaynodeGooseLost
        eval_time: 1m5s
        exp_alerts:
          - exp_labels: {ied: BAY1, subscription: far, severity: critical}
            exp_annotations: {summary: "BAY1: goose.in.far is lost, with any scheme that needs it"}
      - {alertname: BaynodeGooseLost, eval_time: 3m}

  - name: kernel drops
    interval: 5s
    input_series:
      - {series: 'baynode_kernel_drops_total{ied="BAY1"}', values: 0x11 2x90}
      - {series: 'baynode_kernel_drops_total{ied="BAY2"}', values: 7x100}
    alert_rule_test:
      - {alertname: BaynodeKernelDrops, eval_time: 55s}
      - alertname: BaynodeKernelDrops
        eval_time: 1m
        exp_alerts:
          - exp_labels: {ied: BAY1, severity: warning}
            exp_annotations: {summary: "BAY1: the kernel is dropping frames before the loop reads them"}
      - {alertname: BaynodeKernelDrops, eval_time: 6m10s}

  - name: ring overruns
    interval: 5s
    input_series:
      - {series: 'baynode_ring_overruns_total{ied="BAY1"}', values: 0x11 2x90}
      - {series: 'baynode_ring_overruns_total{ied="BAY2"}', values: 7x100}
    alert_rule_test:
      - {alertname: BaynodeRingOverruns, eval_time: 55s}
      - alertname: BaynodeRingOverruns
        eval_time: 1m
        exp_alerts:
          - exp_labels: {ied: BAY1, severity: warning}
            exp_annotations: {summary: "BAY1: events were overwritten before they were journalled"}
      - {alertname: BaynodeRingOverruns, eval_time: 6m10s}

  - name: journal failing
    interval: 5s
    input_series:
      - {series: 'baynode_journal_up{ied="BAY1"}', values: 1x11 0x23 1x5}
      - {series: 'baynode_journal_up{ied="BAY2"}', values: 1x41}
    alert_rule_test:
      - {alertname: BaynodeJournalFailing, eval_time: 1m10s}
      - alertname: BaynodeJournalFailing
        eval_time: 1m15s
        exp_alerts:
          - exp_labels: {ied: BAY1, severity: warning}
            exp_annotations: {summary: "BAY1: the journal cannot be written; check the disk"}
      - {alertname: BaynodeJournalFailing, eval_time: 3m}

  - name: records lost
    interval: 5s
    input_series:
      - {series: 'baynode_records_lost_total{ied="BAY1"}', values: 0x11 2x90}
      - {series: 'baynode_records_lost_total{ied="BAY2"}', values: 7x100}
    alert_rule_test:
      - {alertname: BaynodeRecordsLost, eval_time: 55s}
      - alertname: BaynodeRecordsLost
        eval_time: 1m
        exp_alerts:
          - exp_labels: {ied: BAY1, severity: warning}
            exp_annotations: {summary: "BAY1: a disturbance record could not be stored"}
      - {alertname: BaynodeRecordsLost, eval_time: 6m10s}

  - name: broker unreachable
    interval: 5s
    input_series:
      - {series: 'baynode_mqtt_up{ied="BAY1"}', values: 1x11 0x23 1x5}
      - {series: 'baynode_mqtt_up{ied="BAY2"}', values: 1x41}
    alert_rule_test:
      - {alertname: BaynodeBrokerUnreachable, eval_time: 1m55s}
      - alertname: BaynodeBrokerUnreachable
        eval_time: 2m
        exp_alerts:
          - exp_labels: {ied: BAY1, severity: warning}
            exp_annotations: {summary: "BAY1: no connection to the MQTT broker"}
      - {alertname: BaynodeBrokerUnreachable, eval_time: 3m}

  - name: latency high
    interval: 5s
    input_series:
      - {series: 'baynode_frame_latency_seconds_bucket{ied="BAY1", le="0.003"}', values: 0+20000x11 239000+19000x23 696000+20000x80}
      - {series: 'baynode_frame_latency_seconds_count{ied="BAY1"}', values: 0+20000x116}
      - {series: 'baynode_frame_latency_seconds_bucket{ied="BAY2", le="0.003"}', values: 0+19990x116}
      - {series: 'baynode_frame_latency_seconds_count{ied="BAY2"}', values: 0+20000x116}
    alert_rule_test:
      - {alertname: BaynodeLatencyHigh, eval_time: 1m55s}
      - alertname: BaynodeLatencyHigh
        eval_time: 2m
        exp_alerts:
          - exp_labels: {ied: BAY1, severity: warning}
            exp_annotations: {summary: "BAY1: more than one frame in a thousand takes over 3 ms"}
      - {alertname: BaynodeLatencyHigh, eval_time: 8m30s}

  - name: no real time priority
    interval: 5s
    input_series:
      - {series: 'baynode_loop_real_time{ied="BAY1"}', values: 1x11 0x23 1x5}
      - {series: 'baynode_loop_real_time{ied="BAY2"}', values: 1x41}
    alert_rule_test:
      - {alertname: BaynodeNoRealTimePriority, eval_time: 1m55s}
      - alertname: BaynodeNoRealTimePriority
        eval_time: 2m
        exp_alerts:
          - exp_labels: {ied: BAY1, severity: warning}
            exp_annotations: {summary: "BAY1: the loop has no real-time priority, so other work can delay a trip"}
      - {alertname: BaynodeNoRealTimePriority, eval_time: 3m}

  - name: node restarted
    interval: 5s
    input_series:
      - {series: 'baynode_start_time_seconds{ied="BAY1"}', values: 0x11 3x89}
      - {series: 'baynode_start_time_seconds{ied="BAY2"}', values: 7x101}
    alert_rule_test:
      - {alertname: BaynodeNodeRestarted, eval_time: 55s}
      - alertname: BaynodeNodeRestarted
        eval_time: 1m5s
        exp_alerts:
          - exp_labels: {ied: BAY1, severity: warning}
            exp_annotations: {summary: "BAY1: the protection process has started again"}
      - {alertname: BaynodeNodeRestarted, eval_time: 7m}

  - name: loop late
    interval: 5s
    input_series:
      - {series: 'baynode_frames_overdue_total{ied="BAY1"}', values: 0x11 3x89}
      - {series: 'baynode_frames_overdue_total{ied="BAY2"}', values: 7x101}
    alert_rule_test:
      - {alertname: BaynodeLoopLate, eval_time: 55s}
      - alertname: BaynodeLoopLate
        eval_time: 1m5s
        exp_alerts:
          - exp_labels: {ied: BAY1, severity: warning}
            exp_annotations: {summary: "BAY1: frames waited over 100 ms for the loop"}
      - {alertname: BaynodeLoopLate, eval_time: 7m}

  - name: clock stepped
    interval: 5s
    input_series:
      - {series: 'baynode_clock_steps_total{ied="BAY1"}', values: 0x11 3x89}
      - {series: 'baynode_clock_steps_total{ied="BAY2"}', values: 7x101}
    alert_rule_test:
      - {alertname: BaynodeClockStepped, eval_time: 55s}
      - alertname: BaynodeClockStepped
        eval_time: 1m5s
        exp_alerts:
          - exp_labels: {ied: BAY1, severity: warning}
            exp_annotations: {summary: "BAY1: the host's clock has stepped, so event times jump"}
      - {alertname: BaynodeClockStepped, eval_time: 7m}

  - name: stream out of order
    interval: 5s
    input_series:
      - {series: 'baynode_sv_samples_late_total{ied="BAY1", stream="local"}', values: 0x11 3x89}
      - {series: 'baynode_sv_samples_late_total{ied="BAY2", stream="local"}', values: 7x101}
      - {series: 'baynode_sv_samples_duplicate_total{ied="BAY1", stream="local"}', values: 0x101}
      - {series: 'baynode_sv_samples_duplicate_total{ied="BAY2", stream="local"}', values: 7x101}
    alert_rule_test:
      - {alertname: BaynodeStreamOutOfOrder, eval_time: 55s}
      - alertname: BaynodeStreamOutOfOrder
        eval_time: 1m5s
        exp_alerts:
          - exp_labels: {ied: BAY1, stream: local, severity: warning}
            exp_annotations: {summary: "BAY1: samples of sv.local come late or twice"}
      - {alertname: BaynodeStreamOutOfOrder, eval_time: 7m}

  - name: stream bad samples
    interval: 5s
    input_series:
      - {series: 'baynode_sv_samples_wild_total{ied="BAY1", stream="local"}', values: 0x11 3x89}
      - {series: 'baynode_sv_samples_wild_total{ied="BAY2", stream="local"}', values: 7x101}
      - {series: 'baynode_sv_samples_frozen_total{ied="BAY1", stream="local"}', values: 0x101}
      - {series: 'baynode_sv_samples_frozen_total{ied="BAY2", stream="local"}', values: 7x101}
    alert_rule_test:
      - {alertname: BaynodeStreamBadSamples, eval_time: 55s}
      - alertname: BaynodeStreamBadSamples
        eval_time: 1m5s
        exp_alerts:
          - exp_labels: {ied: BAY1, stream: local, severity: warning}
            exp_annotations: {summary: "BAY1: sv.local has sent wild or frozen values"}
      - {alertname: BaynodeStreamBadSamples, eval_time: 7m}

  - name: stream restarted
    interval: 5s
    input_series:
      - {series: 'baynode_sv_samples_restarted_total{ied="BAY1", stream="local"}', values: 0x11 3x89}
      - {series: 'baynode_sv_samples_restarted_total{ied="BAY2", stream="local"}', values: 7x101}
    alert_rule_test:
      - {alertname: BaynodeStreamRestarted, eval_time: 55s}
      - alertname: BaynodeStreamRestarted
        eval_time: 1m5s
        exp_alerts:
          - exp_labels: {ied: BAY1, stream: local, severity: warning}
            exp_annotations: {summary: "BAY1: sv.local began afresh, after an outage or a jump of smpCnt"}
      - {alertname: BaynodeStreamRestarted, eval_time: 7m}

  - name: stream was unsynchronised
    interval: 5s
    input_series:
      - {series: 'baynode_sv_samples_unsynchronised_total{ied="BAY1", stream="local"}', values: 0x11 3x89}
      - {series: 'baynode_sv_samples_unsynchronised_total{ied="BAY2", stream="local"}', values: 7x101}
      - {series: 'baynode_sv_synchronisation{ied="BAY1", stream="local"}', values: 2x101}
      - {series: 'baynode_sv_synchronisation{ied="BAY2", stream="local"}', values: 2x101}
    alert_rule_test:
      - {alertname: BaynodeStreamWasUnsynchronised, eval_time: 55s}
      - alertname: BaynodeStreamWasUnsynchronised
        eval_time: 1m5s
        exp_alerts:
          - exp_labels: {ied: BAY1, stream: local, severity: warning}
            exp_annotations: {summary: "BAY1: the merging unit of sv.local lost its clock for a time"}
      - {alertname: BaynodeStreamWasUnsynchronised, eval_time: 7m}

  - name: stream other source
    interval: 5s
    input_series:
      - {series: 'baynode_sv_samples_wrong_source_total{ied="BAY1", stream="local"}', values: 0x11 3x89}
      - {series: 'baynode_sv_samples_wrong_source_total{ied="BAY2", stream="local"}', values: 7x101}
      - {series: 'baynode_sv_samples_second_publisher_total{ied="BAY1", stream="local"}', values: 0x101}
      - {series: 'baynode_sv_samples_second_publisher_total{ied="BAY2", stream="local"}', values: 7x101}
    alert_rule_test:
      - {alertname: BaynodeStreamOtherSource, eval_time: 55s}
      - alertname: BaynodeStreamOtherSource
        eval_time: 1m5s
        exp_alerts:
          - exp_labels: {ied: BAY1, stream: local, severity: critical}
            exp_annotations: {summary: "BAY1: another device is sending the svID of sv.local"}
      - {alertname: BaynodeStreamOtherSource, eval_time: 7m}

  - name: goose other source
    interval: 5s
    input_series:
      - {series: 'baynode_goose_frames_wrong_source_total{ied="BAY1", subscription="far"}', values: 0x11 3x89}
      - {series: 'baynode_goose_frames_wrong_source_total{ied="BAY2", subscription="far"}', values: 7x101}
    alert_rule_test:
      - {alertname: BaynodeGooseOtherSource, eval_time: 55s}
      - alertname: BaynodeGooseOtherSource
        eval_time: 1m5s
        exp_alerts:
          - exp_labels: {ied: BAY1, subscription: far, severity: critical}
            exp_annotations: {summary: "BAY1: another device is sending the gocbRef of goose.in.far"}
      - {alertname: BaynodeGooseOtherSource, eval_time: 7m}

  - name: goose interrupted
    interval: 5s
    input_series:
      - {series: 'baynode_goose_expiries_total{ied="BAY1", subscription="far"}', values: 0x11 3x89}
      - {series: 'baynode_goose_expiries_total{ied="BAY2", subscription="far"}', values: 7x101}
      - {series: 'baynode_goose_frames_out_of_order_total{ied="BAY1", subscription="far"}', values: 0x101}
      - {series: 'baynode_goose_frames_out_of_order_total{ied="BAY2", subscription="far"}', values: 7x101}
    alert_rule_test:
      - {alertname: BaynodeGooseInterrupted, eval_time: 55s}
      - alertname: BaynodeGooseInterrupted
        eval_time: 1m5s
        exp_alerts:
          - exp_labels: {ied: BAY1, subscription: far, severity: warning}
            exp_annotations: {summary: "BAY1: goose.in.far expired or counted backwards, as when its publisher restarts"}
      - {alertname: BaynodeGooseInterrupted, eval_time: 7m}

  - name: goose storm
    interval: 5s
    input_series:
      - {series: 'baynode_frames_goose_total{ied="BAY1"}', values: 0x11 20000x89}
      - {series: 'baynode_frames_goose_total{ied="BAY2"}', values: 0+500x101}
    alert_rule_test:
      - {alertname: BaynodeGooseStorm, eval_time: 55s}
      - alertname: BaynodeGooseStorm
        eval_time: 1m5s
        exp_alerts:
          - exp_labels: {ied: BAY1, severity: warning}
            exp_annotations: {summary: "BAY1: over 2000 GOOSE frames a second reached the loop"}
      - {alertname: BaynodeGooseStorm, eval_time: 7m}
