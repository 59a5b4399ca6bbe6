scree_add_folder(references)
target_link_libraries(scree_references PUBLIC scree::formats
  PRIVATE Boost::headers Eigen3::Eigen)
