function [in, out] = two_views(field, quat, t, Q, in_names, out_names, options)
    % TWO_VIEWS  The named values of a scene, in a field given as reduce, null and coordinates.
    options = rootsmith.internal.named_values(options, struct('ZeroScrewTransl', 'none'));
    if ~strcmpi(options.ZeroScrewTransl, 'none')
        error('rootsmith:option', 'ZeroScrewTransl takes only ''none''.');
    end
    s = quat(1);
    R = field.reduce(sym_quat2dcm(quat));
    QQ = field.reduce(R * Q + repmat(t, 1, size(Q, 2)));
    scene = struct('quat', quat, 's', s, 'u', quat(2:4), 'v', field.reduce(quat(2:4) / s), ...
                   'tau', field.reduce(trace(R)), 'R', R, 't', t, 'E', field.reduce(skew(t) * R), ...
                   'Q', Q, 'QQ', QQ, 'q', Q, 'qq', QQ, 'NE', [], 'w', []);
    [in_names, out_names] = deal(cellstr(in_names), cellstr(out_names));
    if any(ismember({'NE', 'w'}, [in_names(:); out_names(:)]))
        constraints = QQ([1:3, 1:3, 1:3], :) .* Q([1, 1, 1, 2, 2, 2, 3, 3, 3], :);
        basis = field.null(constraints.');
        weights = field.coordinates(basis, reshape(scene.E, 9, 1));
        scene.w = field.reduce(weights(1:end - 1) / weights(end));
        scene.NE = reshape(basis.', [], 3, 3);
    end
    in = select(scene, in_names);
    out = select(scene, out_names);
end

function chosen = select(scene, names)
    chosen = struct();
    for name = names(:)'
        if ~isfield(scene, name{1})
            error('rootsmith:argument', 'A scene has no ''%s''. It has %s.', ...
                  name{1}, strjoin(fieldnames(scene)', ', '));
        end
        chosen.(name{1}) = scene.(name{1});
    end
end
