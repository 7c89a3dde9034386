groups:
  - name: baynode
    rules:
      - alert: BaynodeNodeDown
        expr: up{job="baynode"} == 0
        for: 15s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer, so its bay may be unprotected"

      - alert: BaynodeLoopStalled
        expr: baynode_loop_heartbeat_age_seconds > 1
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.ied }}: the protection loop is not running"

      - alert: BaynodeNotInService
        expr: baynode_in_service == 0
        for: 10s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.ied }} is not in service; its /readyz says why"

      - alert: BaynodeTrip
        # The counter misses a trip before the first scrape, and the time stamp needs the clocks to agree.
        expr: |
          increase(baynode_trips_total{ln_class="PTRC"}[5m]) > 0
          or abs(time() - baynode_last_trip_timestamp_seconds{ln_class="PTRC"}) < 300
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.ied }}: {{ $labels.ln }} has tripped in the last five minutes"

      - alert: BaynodeStreamLost
        expr: baynode_sv_up == 0
        for: 10s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.ied }}: no samples from sv.{{ $labels.stream }}"

      - alert: BaynodeStreamLosingSamples
        expr: increase(baynode_sv_samples_lost_total[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: sv.{{ $labels.stream }} is losing samples"

      - alert: BaynodeStreamUnsynchronised
        expr: baynode_sv_synchronisation == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: the merging unit of sv.{{ $labels.stream }} is not synchronised"

      - alert: BaynodeClockUnsynchronised
        expr: baynode_clock_synchronised == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: the host's clock is not synchronised, so event times are uncertain"

      - alert: BaynodeGooseLost
        expr: baynode_goose_up == 0
        for: 5s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.ied }}: goose.in.{{ $labels.subscription }} is lost, with any scheme that needs it"

      - alert: BaynodeKernelDrops
        expr: increase(baynode_kernel_drops_total[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: the kernel is dropping frames before the loop reads them"

      - alert: BaynodeRingOverruns
        expr: increase(baynode_ring_overruns_total[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: events were overwritten before they were journalled"

      - alert: BaynodeJournalFailing
        expr: baynode_journal_up == 0
        for: 15s
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: the journal cannot be written; check the disk"

      - alert: BaynodeRecordsLost
        expr: increase(baynode_records_lost_total[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: a disturbance record could not be stored"

      - alert: BaynodeBrokerUnreachable
        expr: baynode_mqtt_up == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: no connection to the MQTT broker"

      - alert: BaynodeLatencyHigh
        expr: |
          rate(baynode_frame_latency_seconds_bucket{le="0.003"}[5m])
          / ignoring (le) rate(baynode_frame_latency_seconds_count[5m]) < 0.999
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: more than one frame in a thousand takes over 3 ms"

      - alert: BaynodeNoRealTimePriority
        expr: baynode_loop_real_time == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: the loop has no real-time priority, so other work can delay a trip"

      - alert: BaynodeNodeRestarted
        expr: changes(baynode_start_time_seconds[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: the protection process has started again"

      - alert: BaynodeLoopLate
        expr: increase(baynode_frames_overdue_total[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: frames waited over 100 ms for the loop"

      - alert: BaynodeClockStepped
        expr: increase(baynode_clock_steps_total[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: the host's clock has stepped, so event times jump"

      - alert: BaynodeStreamOutOfOrder
        expr: increase(baynode_sv_samples_late_total[5m]) + increase(baynode_sv_samples_duplicate_total[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: samples of sv.{{ $labels.stream }} come late or twice"

      - alert: BaynodeStreamBadSamples
        expr: increase(baynode_sv_samples_wild_total[5m]) + increase(baynode_sv_samples_frozen_total[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: sv.{{ $labels.stream }} has sent wild or frozen values"

      - alert: BaynodeStreamRestarted
        expr: increase(baynode_sv_samples_restarted_total[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: sv.{{ $labels.stream }} began afresh, after an outage or a jump of smpCnt"

      - alert: BaynodeStreamWasUnsynchronised
        expr: increase(baynode_sv_samples_unsynchronised_total[5m]) > 0 and baynode_sv_synchronisation > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: the merging unit of sv.{{ $labels.stream }} lost its clock for a time"

      - alert: BaynodeStreamOtherSource
        expr: |
          increase(baynode_sv_samples_wrong_source_total[5m])
          + increase(baynode_sv_samples_second_publisher_total[5m]) > 0
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.ied }}: another device is sending the svID of sv.{{ $labels.stream }}"

      - alert: BaynodeGooseOtherSource
        expr: increase(baynode_goose_frames_wrong_source_total[5m]) > 0
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.ied }}: another device is sending the gocbRef of goose.in.{{ $labels.subscription }}"

      - alert: BaynodeGooseInterrupted
        expr: |
          increase(baynode_goose_expiries_total[5m])
          + increase(baynode_goose_frames_out_of_order_total[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: goose.in.{{ $labels.subscription }} expired or counted backwards, as when its publisher restarts"

      - alert: BaynodeGooseStorm
        expr: max_over_time(irate(baynode_frames_goose_total[1m])[5m:5s]) > 2000
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.ied }}: over 2000 GOOSE frames a second reached the loop"
