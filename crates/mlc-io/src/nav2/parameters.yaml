# The controller that this plan was simulated under, for Nav2 Humble, Jazzy and Kilted.
# Load it after your own parameters, or copy it over their controller_server section.
#
# The plan is for a robot of radius {radius} m, with a margin of {margin} m.
# The local costmap must be at least {costmap_width} m wide and high.
# A velocity smoother must allow {speed} m/s and {rotation_rate} rad/s.
controller_server:
  ros__parameters:
    controller_frequency: {frequency}
    controller_plugins: ["FollowPath"]
    goal_checker_plugins: ["general_goal_checker"]

    # This is every release's default name. The parameter that would set it differs between them.
    progress_checker:
      plugin: "nav2_controller::SimpleProgressChecker"
      # The default of 0.5 m would take short legs and turns on the spot for a stall.
      required_movement_radius: {goal_tolerance}
      movement_time_allowance: {patience}

    general_goal_checker:
      plugin: "nav2_controller::SimpleGoalChecker"
      stateful: true
      xy_goal_tolerance: {goal_tolerance}
      # Each goal's last pose faces along the next leg.
      yaw_goal_tolerance: {yaw_tolerance}

    FollowPath:
      plugin: "nav2_regulated_pure_pursuit_controller::RegulatedPurePursuitController"
      desired_linear_vel: {speed}
      lookahead_dist: {lookahead}
      max_robot_pose_search_dist: {search_distance}
      use_rotate_to_heading: true
      rotate_to_heading_min_angle: {rotate_above}
      rotate_to_heading_angular_vel: {rotation_rate}
      use_regulated_linear_velocity_scaling: true
      regulated_linear_scaling_min_radius: {slow_below_radius}
      regulated_linear_scaling_min_speed: {least_curve_speed}
      approach_velocity_scaling_dist: {approach_distance}
      min_approach_linear_velocity: {least_approach_speed}
      # Only Humble reads this. Later releases always interpolate.
      use_interpolation: true

      # The simulation has none of these.
      use_velocity_scaled_lookahead_dist: false
      use_fixed_curvature_lookahead: false
      use_cost_regulated_linear_velocity_scaling: false
      allow_reversing: false

      # Not simulated either, but it stops the robot for what the map lacks. It may also stop it
      # beside a wall, unless the plan's margin is at least one cell of the costmap.
      use_collision_detection: true
