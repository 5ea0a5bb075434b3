function path = build_folder()
    % BUILD_FOLDER  Where the library is. The gateway is in its subfolder matlab.
    path = getenv('ROOTSMITH_BUILD');
    if isempty(path)
        path = fullfile(fileparts(fileparts(rootsmith.internal.folder())), 'build');
    end
end
