function extend_path()
    % EXTEND_PATH  The work of setpath, kept out of the caller's workspace.
    addpath(rootsmith.internal.folder('workflow'), rootsmith.internal.folder('helpers'));
    for name = {'sym', 'powermod', 'string', 'normc', 'normr', 'dynamicprops'}
        if isempty(which(name{1}))
            addpath(rootsmith.internal.folder('standins', name{1}), '-end');
        end
    end
    if ~brackets_take_numeric_rows()
        addpath(rootsmith.internal.folder('standins', 'numeric_rows'), '-end');
    end

    gateway = fullfile(rootsmith.internal.build_folder(), 'matlab');
    if ~exist(fullfile(gateway, ['rootsmith_mex.', mexext()]), 'file')
        fprintf('Building the Rootsmith gateway, once.\n');
        rootsmith.build();
    end
    addpath(gateway);
end

function yes = brackets_take_numeric_rows()
    x = sym('x');
    try
        yes = numel([x, x; 1, 2]) == 4;
    catch
        yes = false;
    end
end
