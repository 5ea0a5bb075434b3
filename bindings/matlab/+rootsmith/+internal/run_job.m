function solver = run_job(text, file_name, options, progress)
    % RUN_JOB  Generates in the background, so that Ctrl-C or an error in progress cancels it.
    %   progress is true to print each stage, false, or a function of the stage and its share done.
    job = rootsmith_mex('start', text, file_name, rootsmith.internal.json(options));
    cancel = onCleanup(@() rootsmith_mex('free', job));
    started = tic();
    [shown, shown_at] = deal('', 0);
    finished = false;
    while ~finished
        [finished, stage, share] = rootsmith_mex('wait', job, min(0.1, 0.002 + toc(started) / 4));
        if isa(progress, 'function_handle')
            progress(stage, share);
        elseif progress && ~isempty(stage) && (~strcmp(stage, shown) || toc(started) > shown_at + 5)
            [shown, shown_at] = deal(stage, toc(started));
            fprintf('  %6.1f s  %s%s\n', shown_at, stage, percent(share));
            drawnow();
        end
    end
    solver = rootsmith.Solver(rootsmith_mex('finish', job));
end

function text = percent(share)
    text = '';
    if share > 0 && share < 1
        text = sprintf(' (%.0f%%)', 100 * share);
    end
end
