from setuptools import setup

setup(
    name="mlc_ros",
    version="0.1.0",
    packages=["mlc_ros"],
    data_files=[
        ("share/ament_index/resource_index/packages", ["resource/mlc_ros"]),
        ("share/mlc_ros", ["package.xml"]),
        ("share/mlc_ros/launch", ["launch/coverage.launch.xml"]),
        ("share/mlc_ros/config", ["config/coverage.yaml", "config/nav2_controller.yaml"]),
    ],
    entry_points={"console_scripts": ["coverage = mlc_ros.node:main"]},
)
