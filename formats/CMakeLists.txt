scree_add_folder(formats)
target_link_libraries(scree_formats PUBLIC scree::cases PRIVATE Boost::headers TBB::tbb)
