function disp(x)
    [texts, shared] = shared_text(x);
    if numel(shared) < 20
        [texts, shared] = deal(render(codes(x), false), {});
    end
    for row = 1:size(texts, 1)
        fprintf('  %s\n', strjoin(texts(row, :), ',  '));
    end
    for k = 1:numel(shared)
        fprintf('    #%d = %s\n', k, shared{k});
    end
end
