# The defaults of the coverage node. Copy this file, change it, and give it as `params_file`.
/**:
  ros__parameters:
    base_frame: base_link
    controller_node: controller_server
    return_to_start: true
    min_coverage: 97
    require_keepout: false
    max_failures: 3
    retry_delay: 3
    pose_timeout: 2
    patience: 30
