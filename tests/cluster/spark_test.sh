#!/usr/bin/env bash
# samples/spark on a local cluster of two executors. `./dev spark` installs Spark and runs this.
# shellcheck source=../cli/lib.sh disable=SC2016
source "$(dirname "$0")/../cli/lib.sh"

# Everything listens on the loopback address, and keeps its files in the test's folder.
submit() {
    SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=localhost SPARK_LOCAL_DIRS=$PWD \
        timeout 600 spark-submit --master 'local-cluster[2,1,1024]' --conf spark.ui.enabled=false \
        --conf spark.driver.bindAddress=127.0.0.1 --conf spark.driver.host=127.0.0.1 \
        --conf spark.task.maxFailures=1 "$ROOT/samples/spark/job.py" ./paths "$@"
}

# Copies of the sample log, with paths that differ so that no two partitions are alike.
prepare() {
    "$RILLC" --static --entry main "$ROOT/samples/spark/paths.rill" -o paths
    local copy
    for copy in {1..500}; do
        sed "s|/api/|/api/é$((copy * copy % 7))/|" "$ROOT/samples/data/access.log"
    done >access.log
}

test_the_report_is_that_of_one_process() {
    prepare
    run submit access.log 4
    expect_status 0
    expect_stdout "$("$RILLC" run "$ROOT/samples/log-report.rill" access.log)"
    expect_in_stdout /api/é
}

test_a_failing_partition_fails_the_job() {
    prepare
    sed -i '30000a 127.0.0.1 - - [01/Jan/2024:00:00:00 +0000] "GET / HTTP/1.1" teapot 5' access.log
    run submit access.log 4
    expect_status 1
    # spark-submit passes on both outputs of a Python job as its stdout.
    expect_in_stdout 'a rill step failed'
    expect_in_stdout 'error[RILL-R038]'
    expect_in_stdout teapot
    [[ $stdout != *'requests   failed'* ]] || unmet "expected no report"
}

run_tests
